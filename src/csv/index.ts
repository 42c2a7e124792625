export { readCsv, type CsvRow, type ReadCsvOptions } from './read/readCsv.js';
export type { CsvSource } from './read/source.js';
export { writeCsv, type WriteCsvOptions } from './write/writeCsv.js';
