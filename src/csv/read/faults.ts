import { refuse, type Failure } from '../../chain/failure.js';
import type { Params } from '../../chain/issue.js';

// Why a file, or one of its rows, cannot be read.

function fault(line: number, message: string, params: Params, advice?: string): Failure {
  return refuse(`line ${line}: ${message}`, { code: 'invalid_csv', params: { ...params, line }, advice });
}

export function openQuote(line: number): Failure {
  return fault(line, 'a quote is left open', { reason: 'quote' });
}

export function textAfterQuote(line: number): Failure {
  const message = 'a quote is left open, or text follows its closing quote; inside a quoted cell, write a quote twice';
  return fault(line, message, { reason: 'quote' });
}

export function rowTooLong(line: number, max: number): Failure {
  const message = `a quote is left open, or the row is longer than the limit of ${max} characters`;
  return fault(line, message, { reason: 'length', max }, 'the option maxRowLength sets the limit');
}

export function wrongEncoding(line: number, encoding: string): Failure {
  const message = `the file is not ${encoding.toUpperCase()} text; in a spreadsheet program, save it as "CSV UTF-8"`;
  return fault(
    line,
    message,
    { reason: 'encoding' },
    "the option encoding reads others, such as 'windows-1252' or 'utf-16le'",
  );
}

export function noHeader(line: number, message: string, missing: readonly string[], advice?: string): Failure {
  return fault(line, `no header found: ${message}`, { reason: 'header', missing }, advice);
}

export function duplicateColumn(line: number, key: string, positions: readonly number[]): Failure {
  const message = `the columns ${positions.join(' and ')} both match ${JSON.stringify(key)}; rename or remove one`;
  return fault(line, message, { reason: 'duplicate', column: key });
}

/** It is the issue of one row, whose result has the line. */
export function wrongWidth(found: number, expected: number): Failure {
  const hint = found > expected ? '; a cell that holds the delimiter needs quotes' : '';
  const message = `expected ${expected} ${expected === 1 ? 'cell' : 'cells'} as in the header, got ${found}${hint}`;
  return refuse(message, { code: 'invalid_csv', params: { reason: 'width' } });
}
