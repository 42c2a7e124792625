import { LineCounter, parseDocument, type Document } from 'yaml';
import { parseJson } from '../json-text.js';

// Large API descriptions use an anchor far more often than the parser's default allows.
const MOST_ALIASES = 10_000;

/**
 * Gives records as Maps with text keys, so that `007` and `__proto__` stay as written. JSON goes through the YAML
 * parser too, because JSON.parse drops the first of two equal keys in silence.
 */
export function parseSchemaText(text: string): unknown {
  return documentOf(text, { stringKeys: true }).toJS({ mapAsMap: true });
}

/** Gives plain objects. JSON.parse reads a large file a hundred times faster than the YAML parser. */
export function parseDocumentText(text: string, fileName: string): unknown {
  if (/\.json$/i.test(fileName)) return parseJson(text);
  return documentOf(text, { merge: true }).toJS({ maxAliasCount: MOST_ALIASES });
}

function documentOf(text: string, options: { stringKeys: true } | { merge: true }): Document {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { ...options, prettyErrors: false, logLevel: 'error', lineCounter });
  const [problem] = [...document.errors, ...document.warnings];
  if (!problem) return document;
  const reason = problem.code === 'MULTIPLE_DOCS' ? 'a second document starts; put the classes in one list' : undefined;
  throw new Error(`line ${lineCounter.linePos(problem.pos[0]).line}: ${reason ?? problem.message}`);
}
