import { notationsOf } from '../../../casters/support/numbers/locale.js';
import { DtoConfigError } from '../../chain/errors.js';
import { childrenOf, descend, keepsType, type StepNode } from '../../chain/node.js';
import { optionsAmong } from '../../chain/options.js';
import { isList, isPlainRecord } from '../../chain/values.js';
import { outputKeysOf } from '../../engine/outbound/loop.js';
import { plansHeldBy } from '../../engine/plan/nesting.js';
import { nestedScope, scopeOfField } from '../../engine/plan/scope.js';
import type { Field, Scope } from '../../engine/plan/types.js';

/** How the numbers of one field are written. */
export interface NumberStyle {
  /** It holds a number, whatever its outbound steps make of that. */
  readonly holdsNumber: boolean;
  /** Its output is a number even where it is text, as that of `DecimalText` is. */
  readonly isNumeric: boolean;
  readonly decimalMark: string;
  /** For a `Tuple`, whether each position is numeric. */
  readonly positions: readonly boolean[] | undefined;
  /** Its only outbound step joins its numbers into one text. */
  readonly joinsNumbers: boolean;
  /** The styles of the fields of the DTOs that it holds, by output key. */
  readonly inner: () => ReadonlyMap<string, NumberStyle>;
}

export const isPlainNumber = (text: string): boolean => /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/.test(text);

// Only the steps that read numbers need to learn whether one was sent as a number.
const readsNumbers = ({ definition }: StepNode) => definition.aroundChain !== undefined;

const lastConverting = (steps: readonly StepNode[]) => steps.filter((node) => !keepsType(node)).slice(-1);
const givesNumber = (steps: readonly StepNode[]) => descend(lastConverting(steps)).some(readsNumbers);

export function numberStyleOf(field: Field, outer: Scope): NumberStyle {
  const scope = scopeOfField(outer, field);
  // The step will read the cell by its own locale, whatever the call says.
  const own = optionsAmong(descend(field.inbound).find(readsNumbers)?.args ?? []) as { locale?: string };
  const locale = own.locale ?? scope.options.locale;
  const steps = [...field.inbound, ...field.outbound];
  const tuple = lastConverting(steps).find(({ name }) => name === 'Tuple');
  const holdsNumber = givesNumber(field.inbound);
  let inner: Map<string, NumberStyle> | undefined;
  return {
    holdsNumber,
    isNumeric: givesNumber(steps),
    positions: tuple && childrenOf(tuple).map((position) => givesNumber([position])),
    joinsNumbers: holdsNumber && ['Join', 'CsvFromArray'].includes(field.outbound.map(({ name }) => name).join()),
    decimalMark: locale === undefined ? '.' : String.fromCharCode(notationsOf(locale)[1].marks.decimal),
    inner: () => (inner ??= new Map(plansHeldBy(field).flatMap((plan) => stylesOf(nestedScope(scope, plan))))),
  };
}

/** Every field that a scope writes, by its output key. */
function stylesOf(scope: Scope): [string, NumberStyle][] {
  return outputKeysOf(scope).map(([key, field]) => [key, numberStyleOf(field, scope)]);
}

/** Inside JSON a number stays as it is. One that is text takes the mark, since it will be read by the locale. */
export function withDecimalMarks(value: unknown, style: NumberStyle): unknown {
  if (typeof value === 'string')
    return style.isNumeric && isPlainNumber(value) ? value.replace('.', style.decimalMark) : value;
  if (isList(value)) {
    const { positions, isNumeric } = style;
    return value.map((item, index) =>
      withDecimalMarks(item, { ...style, positions: undefined, isNumeric: positions?.[index] ?? isNumeric }),
    );
  }
  if (!isPlainRecord(value)) return value;
  const entries = Object.entries(value).map(([key, one]) => [
    key,
    withDecimalMarks(one, style.inner().get(key) ?? style),
  ]);
  return Object.fromEntries(entries);
}

/** The items of a list of numbers as the text that will be read by the locale. */
export function asLocalText(
  items: readonly unknown[],
  { outbound: [join], place }: Field,
  style: NumberStyle,
): unknown {
  const texts = items.map((item) => (typeof item === 'number' ? String(item) : item));
  const hasFraction = texts.some((text) => typeof text === 'string' && text.includes('.'));
  if (hasFraction && join?.name === 'Join' && join.args[0] === style.decimalMark)
    throw new DtoConfigError("Join's separator is the locale's decimal mark. Use another, or CsvFromArray.", place);
  return withDecimalMarks(texts, { ...style, isNumeric: true });
}
