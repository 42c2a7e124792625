import type { NamedPart, Style } from './language.js';

/** A run of one letter in a luxon format, or text that stands for itself. */
export interface Token {
  readonly text: string;
  readonly isLiteral: boolean;
}

export function tokensOf(format: string): Token[] {
  return Array.from(format.matchAll(/'([^']*)'?|([a-zA-Z])\2*|[^'a-zA-Z]+/g), ([text, quoted, letter]) => ({
    text: text === "''" ? "'" : (quoted ?? text),
    isLiteral: letter === undefined,
  }));
}

/** The tokens that stand for a name. Many languages inflect a name inside a date, so `MMMM` may differ from `LLLL`. */
export const NAME_TOKENS: Partial<Record<string, readonly [NamedPart, Style]>> = {
  MMM: ['month', { month: 'short', day: 'numeric' }],
  MMMM: ['month', { month: 'long', day: 'numeric' }],
  LLL: ['month', { month: 'short' }],
  LLLL: ['month', { month: 'long' }],
  EEE: ['weekday', { weekday: 'short', month: 'long', day: 'numeric' }],
  EEEE: ['weekday', { weekday: 'long', month: 'long', day: 'numeric' }],
  ccc: ['weekday', { weekday: 'short' }],
  cccc: ['weekday', { weekday: 'long' }],
  a: ['dayPeriod', { hour: 'numeric', hourCycle: 'h12' }],
  G: ['era', { era: 'short' }],
  GG: ['era', { era: 'long' }],
};
