import { isFailure, type Failure } from '../../chain/failure.js';
import { isBlank, type Values } from '../../chain/values.js';
import { report } from '../../engine/plan/report.js';
import { EMPTY_CELL, unescapeFormula } from '../dialect.js';
import { wrongWidth } from './faults.js';
import type { Header } from './header.js';
import { jsonReaderOf } from './json-cells.js';
import type { RawRow } from './rows.js';

/** One row, ready to be cast. */
export interface CsvRecord {
  readonly line: number;
  /** Its cells by the names in the header, or why it has none. */
  readonly values: Values | Failure;
  /** Why some cells, which look like JSON, stay text. */
  readonly notJson?: Failure | undefined;
}

// Old programs end a file with this character.
const END_OF_FILE = '\u001A';

export function isEmptyRow({ text }: RawRow, cells: readonly string[]): boolean {
  if (!cells.every(isBlank)) return text === END_OF_FILE;
  return !(text.startsWith(EMPTY_CELL) && text.length === EMPTY_CELL.length + cells.length - 1);
}

/** Gives the function that makes a row's cells into an object with the header's names as keys. */
export function recordMaker(
  { names, columns }: Header,
  unescapes: boolean,
): (cells: readonly string[], line: number) => CsvRecord {
  // A delimiter at the end of the header names no column.
  const named = names.findLastIndex((name) => name !== '') + 1;
  // Copies of it have their keys in place, `__proto__` too.
  const template: Values = Object.fromEntries(names.flatMap((name) => (name === '' ? [] : [[name, '']])));
  const readers = [...columns].flatMap(([{ field }, found]) => {
    const read = jsonReaderOf(field);
    // Another field that reads the column needs its text.
    const isShared = (name: string) =>
      [...columns].some(([other, its]) => its.includes(name) && !jsonReaderOf(other.field));
    return read ? found.flatMap((name) => (isShared(name) ? [] : { field, name, read })) : [];
  });
  return (cells, line) => {
    if (cells.length < named || cells.length > names.length)
      return { line, values: wrongWidth(cells.length, names.length) };
    const values = { ...template };
    for (let index = 0; index < cells.length; index++) {
      const name = names[index] as string;
      const cell = cells[index] as string;
      if (name !== '' || !isBlank(cell)) values[name] = unescapes ? unescapeFormula(cell) : cell;
    }
    let notJson: Failure | undefined;
    for (const { field, name, read } of readers) {
      const cell = values[name];
      const value = typeof cell === 'string' ? read(cell) : cell;
      if (isFailure(value)) notJson = report(notJson, field, name, value);
      else values[name] = value;
    }
    return { line, values, notJson };
  };
}
