import { isFailure } from '../../chain/failure.js';
import { shared } from '../../chain/shared.js';
import { configuration } from '../settings/configuration.js';

const generated = shared('generated', () => ({ count: 0, functions: new WeakSet<object>() }));

// Far more than any class needs, and few enough to pass in one call.
const MOST_PARAMETERS = 10_000;

/** The only way by which a name or key enters generated source. */
export function quote(text: string): string {
  return JSON.stringify(text);
}

/** Reads a key, but gives `instead` for one that every object inherits, which needs the careful way. */
export function readSource(object: string, key: string, instead: string): string {
  return `${quote(key)} in inherited ? ${instead} : ${object}[${quote(key)}]`;
}

/** Applies a rule that may add to `failed`, and leaves the block `fields` once the report is full. */
export function orStop(rule: string): string {
  return `if ((failed = ${rule})?.isFull) break fields;`;
}

/**
 * Builds a function from source, named so that stack traces show the class. The bindings become constants, which
 * lets the JavaScript engine inline the closures among them. Gives nothing where code may not be generated.
 */
export function generate<Fn extends object>(
  name: string,
  parameters: string,
  body: readonly string[],
  bindings: Record<string, unknown>,
): Fn | undefined {
  if (configuration().codegen === false) return undefined;
  const constants = { inherited: Object.prototype, isFailure, ...bindings };
  const names = Object.keys(constants);
  if (names.length > MOST_PARAMETERS) return undefined;
  const source = [
    // V8 caches by source text, and functions that share an entry are no longer tuned to their own constants.
    `"use strict"; // ${++generated.count}`,
    // The parentheses make V8 compile it at once, where it would first scan it and later parse it again.
    `return { ${quote(name)}: (function (${parameters}) {`,
    ...body,
    `}) }[${quote(name)}];`,
  ];
  let create;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- every name in it went through `quote`
    create = new Function(names.join(', '), source.join('\n')) as (...constants: unknown[]) => Fn;
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    return undefined;
  }
  const built = create(...Object.values(constants));
  generated.functions.add(built);
  return built;
}

export const isGenerated = (loop: object): boolean => generated.functions.has(loop);
