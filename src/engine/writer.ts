import type { CastFn } from '../chain/contract.js';
import { CastingError, DtoConfigError } from '../chain/errors.js';
import { isFailure, type Failure } from '../chain/failure.js';
import { pipe } from '../chain/pipe.js';
import { failureFromThrown } from '../chain/protect.js';
import { readKey, writeKey, type Values } from '../chain/values.js';
import { isInGroups } from './context.js';
import { generate, orStop, quote, readSource } from './generate.js';
import { spell } from './keys.js';
import type { KeyType } from './options.js';
import type { Context, Field, Outlet, Plan, Write, Writer } from './plan-types.js';
import { report } from './read-field.js';
import { isWhole } from './touched.js';

/** The loop that exports a class with keys of one type. `finish` makes each value fit for output. */
export function writerOf(plan: Plan, keys: KeyType | 'storage', finish: CastFn): Writer {
  return (plan.writers[keys] ??= buildWriter(plan, keys, finish));
}

function buildWriter(plan: Plan, keys: KeyType | 'storage', finish: CastFn): Writer {
  const outlets = outputKeysOf(plan, keys).map(([key, field]) => ({ field, key, write: pipe(field.emit, finish) }));
  const plain: Write = (dto, context) => writeOutlets(plan, outlets, dto, context);
  return { outlets, writeAll: generatedLoop(plan, outlets) ?? plain };
}

/** The exported fields by their keys. Two fields under one key would lose a value. */
export function outputKeysOf(plan: Plan, keys: KeyType | 'storage'): [string, Field][] {
  const fields = new Map<string, Field>();
  for (const field of plan.fields) {
    const { name, mapTo } = field;
    const key = keys === 'storage' ? name : mapTo === undefined ? spell(name, keys) : mapTo;
    if (key === null) continue;
    const other = fields.get(key);
    if (other) throw new DtoConfigError(`${other.name} has the output key ${quote(key)} too. Use MapTo.`, field.place);
    fields.set(key, field);
  }
  return [...fields];
}

export function writeOutlets(plan: Plan, outlets: readonly Outlet[], dto: Values, context: Context): Values | Failure {
  const output: Values = {};
  let failed: Failure | undefined;
  for (const outlet of outlets) {
    failed = writeField(failed, plan, outlet, dto, output, context);
    if (failed?.isFull) break;
  }
  return failed ?? output;
}

function writeField(
  failed: Failure | undefined,
  plan: Plan,
  { field, key, write }: Outlet,
  dto: Values,
  output: Values,
  context: Context,
): Failure | undefined {
  if (!context.call.forStorage && !isInGroups(field, context.options)) return failed;
  const value = field.computed ? compute(dto, plan, field) : readKey(dto, field.name);
  const result = value === undefined || isFailure(value) ? value : write(value, context);
  if (isFailure(result)) return report(failed, field, key, result);
  if (result !== undefined) writeKey(output, key, result);
  return failed;
}

export function compute(dto: Values, plan: Plan, field: Field): unknown {
  try {
    return isWhole(dto, plan) ? dto[field.name] : undefined;
  } catch (error) {
    return failureOnOutput(error, 'the getter');
  }
}

/** Reading a `Lazy` field may refuse its input. That is the sender's fault, so it goes on as it is. */
export function failureOnOutput(error: unknown, thrower: string): Failure {
  if (error instanceof CastingError && error.direction === 'inbound') throw error;
  return failureFromThrown(error, thrower);
}

function generatedLoop(plan: Plan, outlets: readonly Outlet[]): Write | undefined {
  const bindings: Record<string, unknown> = { plan, readKey, report, writeField };
  const body = ['const output = {};', 'let failed, value;'];
  outlets.forEach((outlet, index) => {
    bindings[`outlet${index}`] = outlet;
    bindings[`write${index}`] = outlet.write;
    body.push(...outletSource(outlet, index));
  });
  return generate(`${plan.className}.toOutboundArray`, 'dto, context', [...body, 'return failed ?? output;'], bindings);
}

function outletSource({ field, key }: Outlet, index: number): string[] {
  if (field.groups || field.computed || key === '__proto__') {
    return [orStop(`writeField(failed, plan, outlet${index}, dto, output, context)`)];
  }
  return [
    `value = ${readSource('dto', field.name, `readKey(dto, ${quote(field.name)})`)};`,
    `if (value !== undefined && (value = write${index}(value, context)) !== undefined) {`,
    `  if (!isFailure(value)) output[${quote(key)}] = value;`,
    `  else ${orStop(`report(failed, outlet${index}.field, ${quote(key)}, value)`)}`,
    '}',
  ];
}
