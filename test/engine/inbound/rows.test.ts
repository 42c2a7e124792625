import { castRows, defineDto, Integer, Lazy } from 'castchain';
import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { configError } from '../../support/cast.js';

const Row = defineDto({ n: [Lazy(), Integer()] });
const rows = [{ n: '1' }, { n: 'x' }, null, { n: '1.000' }];
const digest = ({ index, ok, value, issues: found }) => [index, ok ? value.n : found[0].code];
const expected = [
  [0, 1],
  [1, 'invalid_number'],
  [2, 'invalid_type'],
  [3, 1000],
];

test('gives one result per row, and a bad row stops nothing', () => {
  expect([...castRows(Row, rows, { locale: 'de' })].map(digest)).toEqual(expected);
});

test('reads a stream', async () => {
  const results = [];
  for await (const result of castRows(Row, Readable.from(rows.map((row) => row ?? 0)), { locale: 'de' }))
    results.push(digest(result));
  expect(results).toEqual(expected);
});

test('reads no row before it is asked for, and closes its source', () => {
  const events = [];
  function* endless() {
    try {
      for (;;) yield { n: events.push('read') };
    } finally {
      events.push('closed');
    }
  }
  const [first] = castRows(Row, endless());
  expect([first.ok, events]).toEqual([true, ['read', 'closed']]);
  expect(configError(() => castRows(Row, 'a,b'))).toContain('iterable');
});
