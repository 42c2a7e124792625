import { DEFAULT_LIMITS } from '../../../chain/limits.js';
import { parseJson } from '../json-text.js';

const TOKEN = /\\.|["[\]{}]|\d[\d.eE+-]*/g;

/**
 * Parses a sample with a stand-in for each number: 0 for an integer, 0.5 for a float, and an infinity for one that
 * a double cannot hold. JSON.parse alone would read `10.0` as an integer.
 */
export function parseSample(text: string): unknown {
  parseJson(text);
  let isInString = false;
  let depth = 0;
  const withStandIns = text.replace(TOKEN, (token) => {
    if (token === '"') isInString = !isInString;
    else if (isInString) return token;
    else if ('[{'.includes(token)) checkDepth(++depth);
    else if (']}'.includes(token)) depth--;
    else return standInFor(token);
    return token;
  });
  return JSON.parse(withStandIns);
}

function checkDepth(depth: number): void {
  if (depth > DEFAULT_LIMITS.depth) throw new Error(`is nested more than ${DEFAULT_LIMITS.depth} levels deep`);
}

function standInFor(numeral: string): string {
  const value = Number(numeral);
  const isTooLarge = /e/i.test(numeral) ? value === Infinity : value > Number.MAX_SAFE_INTEGER;
  if (isTooLarge) return '1e999';
  return /^\d+$/.test(numeral) ? '0' : '0.5';
}
