import { DtoConfigError } from '../../chain/errors.js';
import { readKey, type Values } from '../../chain/values.js';
import { findMember } from '../plan/field.js';
import { generate, quote, readSource } from '../plan/generate.js';
import { capitalize, methodFor, spell } from '../plan/keys.js';
import { sharedLoop } from '../plan/scope.js';
import type { Field, Plan, Scope } from '../plan/types.js';

/** Writes values that are keyed by field name. Every write is checked first, so that a mistake changes nothing. */
export type EntityWriter = (values: Values, entity: Values) => void;

/** `byDefault` is the `setters` option for a field whose call and class set none. */
export function entityWriterOf({ plan, asked }: Scope, byDefault = true): EntityWriter {
  const stated = asked.setters ?? plan.classOptions.setters;
  const withSetters = plan.fields.filter(({ options }) => stated ?? options?.setters ?? byDefault);
  const plain: EntityWriter = (values, entity) => {
    const given = plan.fields.filter(({ name }) => readKey(values, name) !== undefined);
    const writes = given.map((field) => plannedWrite(entity, field, values[field.name], withSetters.includes(field)));
    for (const write of writes) write?.();
  };
  return sharedLoop(plan, ['entity', stated, byDefault], () => generatedWriter(plan, withSetters, plain) ?? plain);
}

function plannedWrite(entity: Values, { name, computed, place }: Field, value: unknown, usesSetters: boolean) {
  const setter = usesSetters && methodFor(entity, 'set', name);
  if (setter) return () => (entity[setter] as (value: unknown) => unknown)(value);
  if (isAssignable(entity, name)) return () => (entity[name] = value);
  // The entity computes it too.
  if (computed) return undefined;
  const problem = usesSetters
    ? 'has no setter for it and cannot be assigned. Add one'
    : 'cannot be assigned it. Allow setters';
  throw new DtoConfigError(`the entity ${problem}, or pass the fields option.`, place);
}

function isAssignable(entity: Values, name: string): boolean {
  const member = findMember(entity, name);
  return member ? member.set !== undefined || member.writable === true : Object.isExtensible(entity);
}

/** The plain writer unrolled. It leaves an entity that cannot take one of the values to that one. */
function generatedWriter(plan: Plan, withSetters: readonly Field[], plain: EntityWriter): EntityWriter | undefined {
  const checks: string[] = [];
  const writes: string[] = [];
  plan.fields.forEach((field, index) => {
    const { name } = field;
    const [key, value] = [quote(name), `value${index}`];
    const nouns = withSetters.includes(field) ? [name, spell(name, 'camel')] : [];
    const setters = nouns.map((noun) => `entity[${quote(`set${capitalize(noun)}`)}]`);
    const fits = [
      ...setters.map((setter) => `typeof ${setter} === 'function'`),
      `(${key} in entity ? isAssignable(entity, ${key}) : isOpen)`,
    ];
    const calls = setters.map((setter) => `if (typeof ${setter} === 'function') ${setter}(${value}); else `);
    checks.push(
      `const ${value} = ${readSource('values', name, `readKey(values, ${key})`)};`,
      `if (${value} !== undefined && !(${fits.join(' || ')})) return plain(values, entity);`,
    );
    writes.push(`if (${value} !== undefined) { ${calls.join('')}entity[${key}] = ${value}; }`);
  });
  const body = ['const isOpen = Object.isExtensible(entity);', ...checks, ...writes];
  return generate(`${plan.className}.toEntity`, 'values, entity', body, { isAssignable, plain, readKey });
}
