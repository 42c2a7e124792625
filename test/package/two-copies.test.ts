import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, describe, expect, inject, test } from 'vitest';
import { manifestOf, packageFolder } from './support/project.js';

type Library = typeof import('../../src/index.js');

const consumer = inject('consumer');
const esmEntry = join(
  packageFolder(consumer, 'castchain'),
  manifestOf(consumer, 'castchain').exports['.'].import.default,
);
const esm = (await import(pathToFileURL(esmEntry).href)) as Library;
const cjs = createRequire(join(consumer, 'index.cjs'))('castchain') as Library;

function thrownBy(work: () => unknown): unknown {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

afterEach(() => {
  for (const copy of [esm, cjs]) {
    copy.resetConfiguration();
    copy.TransformerRegistry.clear();
  }
});

test('import and require give separate copies with the same exports', () => {
  expect(esm.BaseDto).not.toBe(cjs.BaseDto);
  expect(Object.keys(cjs).sort()).toEqual(Object.keys(esm).sort());
});

describe.each([
  { name: 'CommonJS inside ESM', inner: cjs, outer: esm },
  { name: 'ESM inside CommonJS', inner: esm, outer: cjs },
])('$name', ({ inner, outer }) => {
  const Line = inner.defineDto(
    { sku: [inner.Trimmed(), inner.Uppercase({ outbound: true })], qty: inner.Integer() },
    { name: 'Line' },
  );
  const Order = outer.defineDto({ lines: outer.ArrayOf(Line) }, { name: 'Order' });

  test('a nested DTO runs its chains in both directions', () => {
    const order = Order.fromArray({ lines: [{ sku: ' ab ', qty: '2' }] });
    expect(order.lines[0]).toBeInstanceOf(Line);
    expect({ ...order.lines[0] }).toEqual({ sku: 'ab', qty: 2 });
    expect(order.toOutboundArray()).toEqual({ lines: [{ sku: 'AB', qty: 2 }] });
  });

  test('a nested issue has its whole path', () => {
    expect(Order.tryFromArray({ lines: [{ sku: 'ab', qty: 'two' }] })).toMatchObject({
      ok: false,
      issues: [{ path: ['lines', 0, 'qty'], dto: 'Line', field: 'qty' }],
    });
  });

  test('steps and modifiers mix in one chain', () => {
    const Sizes = outer.defineDto({
      sizes: [inner.ArrayFromCsv(), outer.PerItem(), inner.FailNextTo(0), outer.Integer()],
    });
    expect(Sizes.fromArray({ sizes: '1,x,3' }).sizes).toEqual([1, 0, 3]);
  });

  test('decorators mix on one field, and a subclass inherits it', () => {
    class Parent extends inner.BaseDto {}
    outer.Slug()(Parent.prototype, 'title');
    inner.Trimmed('x')(Parent.prototype, 'title');
    const Child = outer.defineDto({ id: outer.Integer() }, { base: Parent });
    expect({ ...outer.fromArray(Child, { title: 'xA Bx', id: '1' }) }).toEqual({ title: 'a-b', id: 1 });
  });

  test('a failure is an issue, never a value', () => {
    const Refused = outer.defineCaster('Refused', () => ({ cast: () => inner.fail('no', { code: 'refused' }) }));
    expect(outer.defineDto({ id: Refused() }).tryFromArray({ id: 1 })).toMatchObject({
      ok: false,
      issues: [{ path: ['id'], code: 'refused', message: 'no' }],
    });
  });

  test('errors are instances of either class', () => {
    expect(thrownBy(() => inner.fromArray(Line, {}))).toBeInstanceOf(outer.CastingError);
    const Wrong = inner.defineDto({ id: inner.PerItem() });
    expect(thrownBy(() => inner.compile(Wrong))).toBeInstanceOf(outer.DtoConfigError);
  });

  test('a Secret is built, passed and masked', () => {
    const Login = outer.defineDto({ built: outer.Field(inner.Secret), passed: outer.Field(outer.Secret) });
    const passed = new inner.Secret('two');
    const login = Login.fromArray({ built: 'one', passed });
    expect(login.built).toBeInstanceOf(outer.Secret);
    expect(login.built.reveal()).toBe('one');
    expect(login.passed).toBe(passed);
    expect(login.toOutboundArray()).toEqual({ built: '***', passed: '***' });
  });

  test('a field that input supplied is touched, even if it equals the default', () => {
    class Paging extends inner.FullDto {
      page = 1;
      size = 20;
    }
    for (const field of ['page', 'size']) inner.Integer()(Paging.prototype, field);
    expect(outer.fromArray(Paging, { page: '1' }).touchedFields()).toEqual(['page']);
    expect(outer.toOutboundArray(Paging.fromArray({ size: '20' }), { touched: true })).toEqual({ size: 20 });
  });

  test('there is one TransformerRegistry', () => {
    inner.TransformerRegistry.addCaster(URL, (path: string) => new URL(path, 'https://example.com'));
    inner.TransformerRegistry.addSerializer(URL, (url) => url.pathname);
    const link = outer.defineDto({ target: outer.Field(URL) }).fromArray({ target: 'docs' });
    expect(link.target.href).toBe('https://example.com/docs');
    expect(link.toOutboundArray()).toEqual({ target: '/docs' });
  });

  test('there is one configuration, and a change reaches classes that are compiled already', () => {
    const line = { sku: 'ab', qty: 1 };
    const input = { lines: [line, line, line], extra: true };
    expect(Order.tryFromArray(input).ok).toBe(true);

    inner.configure({ unknownKeys: 'reject', limits: { items: 2 }, codegen: false });
    expect(Order.tryFromArray(input)).toMatchObject({ issues: [{ code: 'too_many_items' }, { code: 'unknown_key' }] });
    expect(outer.getCasterMetadata(Order).engine).toBe('closures');

    outer.resetConfiguration();
    expect(Order.tryFromArray(input).ok).toBe(true);
    expect(inner.getCasterMetadata(Line).engine).toBe('generated');
  });
});
