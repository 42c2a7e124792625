import {
  ArrayFromCsv,
  BaseDto,
  Bool,
  CastTo,
  clearCasterMetadata,
  compile,
  configure,
  CsvFromArray,
  defineCaster,
  Dto,
  explain,
  FailTo,
  Floating,
  getCasterMetadata,
  Groups,
  Integer,
  MapFrom,
  Optional,
  Outbound,
  PerItem,
  Rounded,
  Trimmed,
  Wrap,
} from 'castchain';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { afterEach, expect, test, vi } from 'vitest';
import { configError, dtoWith, mistake } from '../../support/cast.js';

class Product extends BaseDto {
  @ArrayFromCsv() @PerItem(2) @Floating() @Rounded(2) @Outbound() @CsvFromArray(';') prices;
  @Optional() @CastTo('code') code;
  castToCode(value) {
    return value;
  }
}

afterEach(() => vi.unstubAllGlobals());

test('getCasterMetadata describes the chains', () => {
  expect(getCasterMetadata(Product)).toStrictEqual({
    name: 'Product',
    engine: process.env.LOOP,
    fields: {
      prices: {
        inbound: [
          { name: 'ArrayFromCsv', args: [] },
          {
            name: 'PerItem',
            args: [2],
            steps: [
              { name: 'Floating', args: [] },
              { name: 'Rounded', args: [2] },
            ],
          },
        ],
        outbound: [{ name: 'CsvFromArray', args: [';'] }],
      },
      code: { inbound: [{ name: 'CastTo', args: ['code'] }], outbound: [] },
    },
  });
});

test('the cache fills on first use and can be emptied', () => {
  expect(getCasterMetadata()).toEqual({ classes: [], casters: [] });
  compile(Product);
  expect(getCasterMetadata()).toEqual({
    classes: [Product],
    casters: [{ kind: 'method', name: 'Product.castToCode', args: [] }],
  });
  clearCasterMetadata();
  expect(getCasterMetadata()).toEqual({ classes: [], casters: [] });
  expect(Product.fromArray({ prices: '1' }).prices).toEqual([1]);
});

test('a chain is compiled once', () => {
  const compileStep = vi.fn(() => (value) => value);
  const Counted = dtoWith([PerItem(), Wrap(1), defineCaster('Counted', () => ({ compile: compileStep }))()]);
  for (const keyType of ['default', 'dashed', 'loose']) Counted.fromArray({ value: [1] }, { keyType }).toJSON();
  expect(compileStep).toHaveBeenCalledTimes(1);
});

test('a compile that fails leaves nothing behind', () => {
  class Shared {
    cast(value) {
      return value;
    }
  }
  expect(mistake([CastTo(Shared), Dto(Product), PerItem()])).toContain('PerItem needs');
  expect(getCasterMetadata()).toEqual({ classes: [], casters: [] });
});

test('a mistake in a nested class shows when the outer one compiles', () => {
  expect(configError(() => compile(dtoWith([Optional(), Dto(dtoWith([FailTo(0)], { name: 'Inner' }))])))).toMatch(
    /^Inner.value: FailTo/,
  );
});

test('the cache keeps no class alive', async () => {
  const reference = (() => {
    class Passing extends Product {}
    Passing.fromArray({ prices: '1', code: 1 }).toJSON();
    return new WeakRef(Passing);
  })();
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  // V8 itself holds on to a class for a few collections.
  for (let round = 0; round < 20 && reference.deref(); round++) {
    await new Promise((resolve) => setTimeout(resolve));
    collect();
  }
  expect(reference.deref()).toBe(undefined);
});

function forbidCodegen() {
  const attempts = vi.fn(() => {
    throw new EvalError('refused');
  });
  vi.stubGlobal('Function', new Proxy(Function, { construct: attempts }));
  return attempts;
}

test('where new Function is refused, at any moment, the plain loop takes over', () => {
  configure({ codegen: true });
  const product = Product.fromArray({ prices: '1,2' });
  const attempts = forbidCodegen();
  expect(product.toJSON()).toEqual({ prices: '1;2' });
  expect(getCasterMetadata(dtoWith([Trimmed()])).engine).toBe('closures');
  const count = attempts.mock.calls.length;
  expect([1, 2].map(() => Product.fromArray({ prices: '3' }).toJSON())).toEqual([{ prices: '3' }, { prices: '3' }]);
  expect([count > 0, attempts.mock.calls.length]).toEqual([true, count]);
});

test('with codegen off it is never attempted', () => {
  configure({ codegen: false });
  const attempts = forbidCodegen();
  expect(Product.fromArray({ prices: '1,2' }).toJSON()).toEqual({ prices: '1;2' });
  expect(attempts).not.toHaveBeenCalled();
});

test('the generated source is pinned, so that a change to it is reviewed', async () => {
  configure({ codegen: true });
  const sources = [];
  vi.stubGlobal(
    'Function',
    new Proxy(Function, { construct: (Target, args) => (sources.push(args.at(-1)), new Target(...args)) }),
  );
  class Pinned extends BaseDto {
    @Integer() id;
    @MapFrom('page "size"') @Integer() size = 20;
    @Groups('admin') @Bool() locked;
  }
  Pinned.fromArray({ id: 1 }).toJSON();
  await expect(`${sources.join('\n\n').replace(/ \/\/ \d+$/gm, '')}\n`).toMatchFileSnapshot('generated-source.snap');
});

test('explain shows each chain as a tree, with the value after every step', () => {
  expect(explain(Product, undefined, { fields: ['code'] })).toBe(
    'Product\n  code (optional)\n    inbound\n    └─ CastTo("code")',
  );
  expect(explain(Product, { prices: '1.005,2' }, { fields: ['prices'] }).split('\n')).toEqual([
    'Product',
    '  prices',
    '    inbound',
    '    ├─ ArrayFromCsv() → ["1.005", "2"]',
    '    └─ PerItem(2) → [1.01, 2]',
    '       ├─ Floating() → 1.005 | 2',
    '       └─ Rounded(2) → 1.01 | 2',
    '    outbound',
    '    └─ CsvFromArray(";") → "1.01;2"',
  ]);
  expect(explain(Product, { prices: '1,x' })).toMatch(
    /Floating\(\) → 1 \| ✗ expected a number[^]*✗ prices\[1\]: expected a number$/,
  );
});
