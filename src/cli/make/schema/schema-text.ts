import { LineCounter, parseDocument } from 'yaml';
import { checkJson } from '../json-text.js';

/**
 * Gives records as Maps with text keys, so that `007` and `__proto__` stay as written. JSON goes through the YAML
 * parser too, because JSON.parse drops the first of two equal keys in silence.
 */
export function parseSchemaText(text: string, fileName: string): unknown {
  if (/\.json$/i.test(fileName)) checkJson(text);
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { stringKeys: true, prettyErrors: false, lineCounter });
  const [problem] = [...document.errors, ...document.warnings];
  if (!problem) return document.toJS({ mapAsMap: true });
  const reason = problem.code === 'MULTIPLE_DOCS' ? 'a second document starts; put the classes in one list' : undefined;
  throw new Error(`line ${lineCounter.linePos(problem.pos[0]).line}: ${reason ?? problem.message}`);
}
