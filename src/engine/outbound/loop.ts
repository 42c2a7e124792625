import type { CastFn } from '../../chain/contract.js';
import { DtoConfigError } from '../../chain/errors.js';
import { isFailure, type Failure } from '../../chain/failure.js';
import { descend } from '../../chain/node.js';
import { pipe, unchanged } from '../../chain/pipe.js';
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
export interface Outlet {
  readonly field: Field;
  readonly key: string;
  readonly write: CastFn;
  /** It is left out unless it is touched. */
  readonly mustBeTouched: boolean;
}

/** The loop that exports a class under a scope's options. `finish` makes each value fit for output. */
export function writerOf(scope: Scope, finish: CastFn): Write {
  return (scope.write ??= buildWriter(scope, finish));
}

function buildWriter(scope: Scope, finish: CastFn): Write {
  const { plan, options } = scope;
  const outlets = outletsOf(scope, finish);
  const plain: Write = (call, dto) => writeOutlets(outlets, contextOf(call, dto));
  // A list of fields may come from a request, so it is not worth a loop of its own.
  if (options.fields ?? outlets.some(({ mustBeTouched }) => mustBeTouched)) return plain;
  const shape = ['out', outlets.map(({ key, field }) => [key, field.name])];
  return sharedLoop(plan, shape, () => generatedLoop(plan, outlets) ?? plain);
}

export function outletsOf(scope: Scope, finish: CastFn): Outlet[] {
  return outputKeysOf(scope).map(([key, field]) => ({
    field,
    key,
    write: descend([...field.inbound, ...field.outbound]).reduce(
      (write, { definition }) => definition.aroundOutput?.(write, field as never) ?? write,
      pipe(field.emit, finish),
    ),
    mustBeTouched: !field.computed && scopeOfField(scope, field).options.touched === true,
  }));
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
  for (const name of options.fields ?? []) fieldNamed(plan, name);
  const isChosen = (field: Field) => options.fields?.includes(field.name) ?? true;
  return [...fields].filter(
    ([, field]) => isChosen(field) && (options.forStorage === true || isInGroups(field, scope)),
  );
}

export function writeOutlets(outlets: readonly Outlet[], context: Context): Values | Failure {
  const output: Values = {};
  let failed: Failure | undefined;
  let touched: Field[] | undefined;
  for (const outlet of outlets) {
    if (outlet.mustBeTouched && !(touched ??= touchedFieldsOf(context.dto, context.scope.plan)).includes(outlet.field))
      continue;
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
    `let ${['context', 'failed', ...each((_, value) => value)].join(', ')};`,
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
  // A class of plain values needs none.
  const context = 'context ??= contextOf(call, dto)';
  const check = `if (isFailure(${value})) ${orStop(`report(failed, outlet${index}.field, ${quote(key)}, ${value})`)}`;
  if (field.computed || field.options) return [`${value} = writeField(outlet${index}, ${context});`, check];
  const needNoWork = field.emit === unchanged ? ['string', 'number', 'boolean', 'undefined'] : ['undefined'];
  return [
    `${value} = ${readSource('dto', field.name, `readKey(dto, ${quote(field.name)})`)};`,
    `if (${needNoWork.map((type) => `typeof ${value} !== '${type}'`).join(' && ')}) {`,
    `  ${value} = write${index}(${value}, ${context});`,
    `  ${check}`,
    '}',
  ];
}
