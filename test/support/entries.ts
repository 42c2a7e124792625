/** What users import, the name of its files in dist/, and its source. */
export const ENTRIES = [
  { name: 'castchain', build: 'index', source: 'src/index.ts' },
  { name: 'castchain/nest', build: 'nest', source: 'src/nest/index.ts' },
  { name: 'castchain/messages', build: 'messages', source: 'src/messages/index.ts' },
  { name: 'castchain/checks', build: 'checks', source: 'src/checks/index.ts' },
  { name: 'castchain/csv', build: 'csv', source: 'src/csv/index.ts' },
  { name: 'castchain/compat', build: 'compat', source: 'src/compat/index.ts' },
];
