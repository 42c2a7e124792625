import { inspect } from 'node:util';
import { toOutboundArray, tryFromArray } from 'castchain';
import fc from 'fast-check';
import { afterAll, expect } from 'vitest';
import { holds } from '../../properties/arbitraries.js';
import { migrate, withImports } from './command.js';
import { classTransformer, classValidator, load, newResult, oldResult } from './loaded.js';
import { PRELUDE, stack } from './stacks.js';

const tally = { converted: 0, left: 0, accepted: 0, refused: 0, worded: 0 };

// The reference lists these among the differences.
const hasArrayInArray = (value) => Array.isArray(value) && value.some(Array.isArray);
const isObject = (value) => value?.constructor === Object;
const holdsNaN = (data) => JSON.stringify(data, (_, value) => (Number.isNaN(value) ? 'NaN' : value)).includes('NaN');
const isTransformedDateAsObject = (stacks, expected) =>
  stacks.some(({ decorators }) => /@IsObject/.test(decorators) && /@Transform/.test(decorators)) &&
  JSON.stringify(expected).includes('"Date ');

/** Converts the class `Sample`, and sends both versions of it each value. */
function compare(code, stacks, { flags = [], transformOptions, skips = () => false, more = [] } = {}) {
  const source = withImports(PRELUDE + code);
  const { stdout, stderr, files } = migrate({ 'dto.ts': source }, 'dto.ts', '--write', ...flags);
  expect(stderr).toBe('');
  if (/^ {2}dto.ts:\d+ Sample$/m.test(stdout)) return void tally.left++;
  tally.converted++;
  const [Before, After] = [source, files['dto.ts']].map((text) => load(text).Sample);
  const isWalked = flags.length > 0 || stacks.some(({ decorators }) => decorators.includes('@Type'));
  for (const value of stacks.flatMap(({ values }) => values)) {
    for (const others of [{ mode: 'on' }, { mode: 'off', last: true }, { mode: 'on', last: '' }]) {
      const input = value === undefined ? others : { ...others, value };
      const expected = oldResult(Before, input, transformOptions);
      if (holdsNaN(expected) || (isWalked && hasArrayInArray(value)) || skips(value, expected)) continue;
      if (isTransformedDateAsObject(stacks, expected)) continue;
      if (value === undefined && /Expose/.test(code) && /value\.trim/.test(code)) continue;
      tally[expected === 'refused' ? 'refused' : 'accepted']++;
      const shown = `${JSON.stringify(input)} on${files['dto.ts'].split('note?: string;\n}')[1]}`;
      expect(newResult(After, input), shown).toEqual(expected);
      for (const expectSame of more) expectSame({ Before, After, input, shown, isRefused: expected === 'refused' });
    }
  }
}

/** Where every check that failed has a message of its own, the issue has one of those. */
function expectSameMessage({ Before, After, input, shown, isRefused }) {
  const errors =
    isRefused && attempt(() => classValidator.validateSync(classTransformer.plainToInstance(Before, input)));
  const messages = errors?.length === 1 ? Object.values(errors[0].constraints ?? {}) : [];
  const isWorded = messages.length > 0 && messages.every((message) => message === 'value is bad');
  const isUnasked = !('value' in input) && shown.includes('@ValidateIf');
  if (!isWorded || isUnasked || errors[0].children.length > 0) return;
  tally.worded++;
  expect(tryFromArray(After, input).issues[0].message, shown).toBe('value is bad');
}

function expectSameOutput({ Before, After, input, shown, isRefused }) {
  const instance = !isRefused && classTransformer.plainToInstance(Before, input);
  const sent = instance && instance.value !== undefined && classValidator.validateSync(instance, { whitelist: true });
  const expected = sent && attempt(() => classTransformer.instanceToPlain(instance));
  if (!expected || hasArrayInArray(expected.value) || /NaN|Invalid Date/.test(inspect(expected.value))) return;
  const json = (data) => JSON.parse(JSON.stringify(data));
  expect(json(toOutboundArray(tryFromArray(After, input).value)), shown).toEqual(json(expected));
}

function attempt(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

const sample = (name, decorators, declaration = 'value: any') => `
export class ${name} {
  @IsString() mode!: string;
  ${decorators} ${declaration};
  @IsOptional() @Type(() => Boolean) @IsBoolean() last?: boolean;
}`;

holds(
  'a converted property gives the values, messages and output of class-transformer and class-validator',
  [stack],
  (one) => {
    // Of two checks with one name, class-validator keeps one message.
    const hasTwins = /@(\w+)\(.*@\1\(/.test(one.decorators);
    const more = hasTwins ? [expectSameOutput] : [expectSameMessage, expectSameOutput];
    compare(sample('Sample', one.decorators), [one], { more });
  },
  0.3,
);

holds(
  'so does one with a default',
  [stack, fc.constantFrom('4', "'abc'", "''", '[]', 'null', 'Color.Red')],
  (one, initial) =>
    compare(sample('Sample', `@IsOptional() ${one.decorators}`, `value: any = ${initial}`), [one], {
      // A default is not checked, and a transform's undefined brings it back.
      skips: (value, expected) => (expected === 'refused' ? value === undefined : !('value' in expected)),
    }),
  0.08,
);

holds(
  'so does one under implicit conversion',
  [stack, fc.constantFrom('string', 'number', 'boolean', 'Date', 'string[]', 'number | null', 'Color', 'any')],
  (one, type) =>
    compare(sample('Sample', one.decorators, `value: ${type}`), [one], {
      flags: ['--implicit-conversion'],
      transformOptions: { enableImplicitConversion: true },
      // An object became an array, and one that a condition leaves unchecked was converted all the same.
      skips: (value) =>
        (type === 'string[]' || /ValidateIf.*Item|Item.*ValidateIf/.test(one.decorators)) &&
        [value].flat().some(isObject),
    }),
  0.08,
);

const BASES = [
  'Parent',
  'PartialType(Parent)',
  'PartialType(Parent, { skipNullProperties: false })',
  "PickType(Parent, ['mode', 'value', 'last'])",
  "PartialType(OmitType(Parent, ['last']))",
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
  expect(tally.left).toBeLessThan(tally.converted / 4);
  expect(tally.accepted).toBeGreaterThan(tally.refused / 10);
  expect(tally.worded).toBeGreaterThan(100);
});
