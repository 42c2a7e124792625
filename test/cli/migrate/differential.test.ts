import fc from 'fast-check';
import { afterAll, expect } from 'vitest';
import { holds } from '../../properties/arbitraries.js';
import { PRELUDE, stack } from './stacks.js';
import { migrate, withImports } from './command.js';
import { load, newResult, oldResult } from './loaded.js';

const tally = { converted: 0, left: 0, accepted: 0, refused: 0 };

const hasArrayInArray = (value) => Array.isArray(value) && value.some(Array.isArray);

/** NaN and invalid dates are values that no step gives. The reference lists that among the differences. */
const holdsNoValue = (data) =>
  JSON.stringify(data, (_, value) => (Number.isNaN(value) ? 'NaN' : value)).includes('NaN');

function compare(code, stacks, { flags = [], transformOptions } = {}) {
  const source = withImports(PRELUDE + code);
  const { stdout, stderr, files } = migrate({ 'dto.ts': source }, 'dto.ts', '--write', ...flags);
  expect(stderr).toBe('');
  if (/^ {2}dto.ts:\d+ Sample$/m.test(stdout)) return void tally.left++;
  tally.converted++;
  const [Before, After] = [source, files['dto.ts']].map((text) => load(text).Sample);
  const isNested = stacks.some((one) => one.isNested);
  for (const value of stacks.flatMap(({ values }) => values)) {
    if (isNested && hasArrayInArray(value)) continue;
    for (const others of [{ mode: 'on' }, { mode: 'off', last: true }]) {
      const input = value === undefined ? others : { ...others, value };
      const expected = oldResult(Before, input, transformOptions);
      if (holdsNoValue(expected)) continue;
      tally[expected === 'refused' ? 'refused' : 'accepted']++;
      const shown = `${JSON.stringify(input)} on${files['dto.ts'].split('note?: string;\n}')[1]}`;
      expect(newResult(After, input), shown).toEqual(expected);
    }
  }
}

const sample = (name, decorators, declaration = 'value: any') => `
export class ${name} {
  @IsString() mode!: string;
  ${decorators} ${declaration};
  @IsOptional() @IsBoolean() last?: boolean;
}`;

holds(
  'a converted property gives what class-transformer and class-validator give',
  [stack],
  (one) => compare(sample('Sample', one.decorators), [one]),
  0.3,
);

holds(
  'so does one under implicit conversion',
  [stack, fc.constantFrom('string', 'number', 'boolean', 'Date', 'string[]', 'number | null', 'Color', 'any')],
  (one, type) =>
    compare(sample('Sample', one.decorators, `value: ${type}`), [one], {
      flags: ['--implicit-conversion'],
      transformOptions: { enableImplicitConversion: true },
    }),
  0.08,
);

const BASES = [
  'Parent',
  'PartialType(Parent)',
  'PartialType(Parent, { skipNullProperties: false })',
  "PickType(Parent, ['mode', 'value', 'last'])",
  "PartialType(OmitType(Parent, ['hidden']))",
  'IntersectionType(Parent, Extra)',
];

holds(
  'so does one that is inherited, mapped, or declared again',
  [stack, fc.option(stack, { freq: 2 }), fc.constantFrom(...BASES)],
  (parent, child, base) => {
    const classes = `${sample('Parent', parent.decorators)}
      class Extra { @IsOptional() @IsInt() page: number = 1; }
      export class Sample extends ${base} { ${child ? `${child.decorators} value: any;` : ''} }`;
    compare(classes, child ? [parent, child] : [parent]);
  },
  0.12,
);

// The comparison would hold, and show nothing, if the command left every class or every value were refused.
afterAll(() => {
  expect(tally.left).toBeLessThan(tally.converted / 10);
  expect(tally.accepted).toBeGreaterThan(tally.refused / 10);
});
