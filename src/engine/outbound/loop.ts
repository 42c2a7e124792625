import type { CastFn } from '../../chain/contract.js';
import { CastingError, DtoConfigError } from '../../chain/errors.js';
import { isFailure, type Failure } from '../../chain/failure.js';
import { pipe } from '../../chain/pipe.js';
import { failureFromThrown } from '../../chain/protect.js';
import { readKey, writeKey, type Values } from '../../chain/values.js';
import { isInGroups } from '../plan/context.js';
import { generate, orStop, quote, readSource } from '../plan/generate.js';
import { spell } from '../plan/keys.js';
import type { KeyType } from '../settings/options.js';
import type { Context, Field, Outlet, Plan, Write, Writer } from '../plan/types.js';
import { report } from '../inbound/field-rules.js';
import { isWhole } from '../instance/touched.js';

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
    const result = writeField(plan, outlet, dto, context);
    if (isFailure(result)) {
      failed = report(failed, outlet.field, outlet.key, result);
      if (failed.isFull) break;
    } else if (result !== undefined) writeKey(output, outlet.key, result);
  }
  return failed ?? output;
}

/** Gives undefined for a field that is left out. */
function writeField(plan: Plan, { field, write }: Outlet, dto: Values, context: Context): unknown {
  if (!context.call.forStorage && !isInGroups(field, context.options)) return undefined;
  const value = field.computed ? compute(dto, plan, field) : readKey(dto, field.name);
  return value === undefined || isFailure(value) ? value : write(value, context);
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

/** The plain loop unrolled. Where no field is left out, one literal builds the record in its final shape. */
function generatedLoop(plan: Plan, outlets: readonly Outlet[]): Write | undefined {
  // Neither a literal nor an assignment makes this an ordinary key.
  if (outlets.some(({ key }) => key === '__proto__')) return undefined;
  const bindings: Record<string, unknown> = { plan, readKey, report, writeField };
  outlets.forEach((outlet, index) => {
    bindings[`outlet${index}`] = outlet;
    bindings[`write${index}`] = outlet.write;
  });
  const each = (source: (key: string, value: string) => string) =>
    outlets.map(({ key }, index) => source(quote(key), `value${index}`));
  const body = [
    'let failed;',
    ...outlets.flatMap(outletSource),
    'if (failed !== undefined) return failed;',
    `if (${['true', ...each((_, value) => `${value} !== undefined`)].join(' && ')}) {`,
    `  return { ${each((key, value) => `${key}: ${value}`).join(', ')} };`,
    '}',
    'const output = {};',
    ...each((key, value) => `if (${value} !== undefined) output[${key}] = ${value};`),
    'return output;',
  ];
  return generate(`${plan.className}.toOutboundArray`, 'dto, context', body, bindings);
}

function outletSource({ field, key }: Outlet, index: number): string[] {
  const value = `value${index}`;
  const reading =
    field.groups || field.computed
      ? [`const ${value} = writeField(plan, outlet${index}, dto, context);`]
      : [
          `let ${value} = ${readSource('dto', field.name, `readKey(dto, ${quote(field.name)})`)};`,
          `if (${value} !== undefined) ${value} = write${index}(${value}, context);`,
        ];
  return [
    ...reading,
    `if (isFailure(${value})) ${orStop(`report(failed, outlet${index}.field, ${quote(key)}, ${value})`)}`,
  ];
}
