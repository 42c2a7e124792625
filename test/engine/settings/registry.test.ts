import { Field, getCasterMetadata, TransformerRegistry } from 'castchain';
import { expect, test } from 'vitest';
import { configError, dtoWith } from '../../support/cast.js';

class Parent {}
class Child extends Parent {}
const [forParent, forChild] = [() => 'parent', () => 'child'];

test.each([
  ['Caster', Child],
  ['Serializer', new Child()],
])('a %s is found for the exact class, then the nearest ancestor', (kind, query) => {
  const [add, remove, has, find] = ['add', 'remove', 'has', 'find'].map((verb) => TransformerRegistry[verb + kind]);
  expect([TransformerRegistry.hasAny(), find(query)]).toEqual([false, undefined]);
  add(Child, forChild);
  add(Parent, forParent);
  expect([TransformerRegistry.hasAny(), has(Child), find(query)]).toEqual([true, true, forChild]);
  remove(Child);
  expect([has(Child), find(query)]).toEqual([false, forParent]);
  TransformerRegistry.clear();
  expect([TransformerRegistry.hasAny(), find(query)]).toEqual([false, undefined]);
  expect(configError(() => add('Money', forChild))).toContain('a class');
});

test('a change reaches classes that are already compiled', () => {
  const Dated = dtoWith([Field(Date)]);
  expect(Dated.tryFromArray({ value: 'epoch' }).ok).toBe(false);
  TransformerRegistry.addCaster(Date, () => new Date(0));
  expect(Dated.fromArray({ value: 'epoch' }).value).toEqual(new Date(0));
  expect(getCasterMetadata(Dated).engine).toBe(process.env.LOOP);
});
