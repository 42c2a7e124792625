import type { CastFn } from '../../chain/contract.js';
import { DtoConfigError } from '../../chain/errors.js';
import { isFailure, type Failure } from '../../chain/failure.js';
import { pipe } from '../../chain/pipe.js';
import { readKey, writeKey, type Values } from '../../chain/values.js';
import { valueOf } from '../instance/computed.js';
import { touchedFieldsOf } from '../instance/touched.js';
import { contextOf, contextOfField } from '../plan/context.js';
import { generate, orStop, quote, readSource } from '../plan/generate.js';
import { spell } from '../plan/keys.js';
import { fieldNamed } from '../plan/plan.js';
import { report } from '../plan/report.js';
import { isInGroups, scopeOfField, sharedLoop } from '../plan/scope.js';
import type { Context, Field, Plan, Scope, Write } from '../plan/types.js';

/** A field, its output key, and its whole way out. */
interface Outlet {
  readonly field: Field;
  readonly key: string;
  readonly write: CastFn;
}

/** The loop that exports a class under a scope's options. `finish` makes each value fit for output. */
export function writerOf(scope: Scope, finish: CastFn): Write {
  return (scope.write ??= buildWriter(scope, finish));
}

function buildWriter(scope: Scope, finish: CastFn): Write {
  const { plan, options } = scope;
  const outlets = outputKeysOf(scope).map(([key, field]) => ({ field, key, write: pipe(field.emit, finish) }));
  const plain: Write = (call, dto) => writeOutlets(outlets, contextOf(call, dto));
  if (options.touched) return (call, dto) => writeOutlets(touchedOf(outlets, dto, plan), contextOf(call, dto));
  // A list of fields may come from a request, so it is not worth a loop of its own.
  if (options.fields) return plain;
  const shape = ['out', outlets.map(({ key, field }) => [key, field.name])];
  return sharedLoop(plan, shape, () => generatedLoop(plan, outlets) ?? plain);
}

/** The fields that a scope exports, by their keys. Two fields under one key would lose a value. */
export function outputKeysOf(scope: Scope): [string, Field][] {
  const { plan, options } = scope;
  const fields = new Map<string, Field>();
  for (const field of plan.fields) {
    const { name, mapTo } = field;
    const key = options.forStorage
      ? name
      : mapTo === undefined
        ? spell(name, scopeOfField(scope, field).options.keyType)
        : mapTo;
    if (key === null) continue;
    const other = fields.get(key);
    if (other) throw new DtoConfigError(`${other.name} has the output key ${quote(key)} too. Use MapTo.`, field.place);
    fields.set(key, field);
  }
  const chosen = options.fields?.map((name) => fieldNamed(plan, name));
  return [...fields].filter(
    ([, field]) => (chosen?.includes(field) ?? true) && (options.forStorage === true || isInGroups(field, scope)),
  );
}

function touchedOf(outlets: readonly Outlet[], dto: Values, plan: Plan): Outlet[] {
  const touched = touchedFieldsOf(dto, plan);
  return outlets.filter(({ field }) => field.computed ?? touched.includes(field));
}

function writeOutlets(outlets: readonly Outlet[], context: Context): Values | Failure {
  const output: Values = {};
  let failed: Failure | undefined;
  for (const outlet of outlets) {
    const result = writeField(outlet, context);
    if (isFailure(result)) {
      failed = report(failed, outlet.field, outlet.key, result);
      if (failed.isFull) break;
    } else if (result !== undefined) writeKey(output, outlet.key, result);
  }
  return failed ?? output;
}

/** Gives undefined for a field that is left out. */
function writeField({ field, write }: Outlet, context: Context): unknown {
  const { dto, scope } = context;
  const value = valueOf(dto, scope.plan, field);
  return value === undefined || isFailure(value) ? value : write(value, contextOfField(context, field));
}

/** The plain loop unrolled. Where no field is left out, one literal builds the record in its final shape. */
function generatedLoop(plan: Plan, outlets: readonly Outlet[]): Write | undefined {
  // Neither a literal nor an assignment makes this an ordinary key.
  if (outlets.some(({ key }) => key === '__proto__')) return undefined;
  const bindings: Record<string, unknown> = { contextOf, readKey, report, writeField };
  outlets.forEach((outlet, index) => {
    bindings[`outlet${index}`] = outlet;
    bindings[`write${index}`] = outlet.write;
  });
  const each = (source: (key: string, value: string) => string) =>
    outlets.map(({ key }, index) => source(quote(key), `value${index}`));
  const body = [
    'const context = contextOf(call, dto);',
    `let ${['failed', ...each((_, value) => value)].join(', ')};`,
    'fields: {',
    ...outlets.flatMap(outletSource),
    '}',
    'if (failed !== undefined) return failed;',
    `if (${['true', ...each((_, value) => `${value} !== undefined`)].join(' && ')}) {`,
    `  return { ${each((key, value) => `${key}: ${value}`).join(', ')} };`,
    '}',
    'const output = {};',
    ...each((key, value) => `if (${value} !== undefined) output[${key}] = ${value};`),
    'return output;',
  ];
  return generate(`${plan.className}.toOutboundArray`, 'call, dto', body, bindings);
}

function outletSource({ field, key }: Outlet, index: number): string[] {
  const value = `value${index}`;
  const reading =
    field.computed || field.options
      ? [`${value} = writeField(outlet${index}, context);`]
      : [
          `${value} = ${readSource('dto', field.name, `readKey(dto, ${quote(field.name)})`)};`,
          `if (${value} !== undefined) ${value} = write${index}(${value}, context);`,
        ];
  return [
    ...reading,
    `if (isFailure(${value})) ${orStop(`report(failed, outlet${index}.field, ${quote(key)}, ${value})`)}`,
  ];
}
