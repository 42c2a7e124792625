import type { CastContext, CastFn } from '../../../src/chain/contract.js';
import { isList, isPlainRecord } from '../../../src/chain/values.js';
import { isNumberLike } from './numbers.js';

interface NotingContext extends CastContext {
  /** What entered the chain that is running, the text of its numbers once a step has asked, and any that a step wrote. */
  entered?: { readonly value: unknown; texts?: ReadonlySet<string>; written?: string } | undefined;
}

/** A step such as `Trimmed` turns the number 1.125 into text, which `de` must not then read as 1125. */
export function notingNumbers(chain: CastFn): CastFn {
  return (value, context: NotingContext) => {
    // A copy of the context would cost ten times as much as the rest of the chain.
    const outer = context.entered;
    context.entered = { value };
    const result = chain(value, context);
    context.entered = outer;
    return result;
  };
}

/** The same for a step that has no locale of its own, so that a call with none pays nothing. */
export function notingNumbersUnderLocale(chain: CastFn): CastFn {
  const noting = notingNumbers(chain);
  return (value, context) => (context.locale === undefined ? chain(value, context) : noting(value, context));
}

/** Tells the later steps that castchain wrote this number's text itself. */
export function noteWrittenNumber(text: string, { entered }: NotingContext): string {
  if (entered) entered.written = text;
  return text;
}

/** The step's own locale, else the call's. None applies to the text of a number. */
export function localeFor(value: unknown, own: string | undefined, context: CastContext): string | undefined {
  const locale = own ?? context.locale;
  return locale === undefined || wasNumber(value, context) ? undefined : locale;
}

/** Whether text is that of a number which entered the chain, by itself or in a list or record. */
function wasNumber(text: unknown, { entered }: NotingContext): boolean {
  if (!entered || typeof text !== 'string') return false;
  const { value, written } = entered;
  if (text === written) return true;
  if (!isList(value) && !isPlainRecord(value)) return isNumberLike(value) && value.toString() === text;
  return (entered.texts ??= new Set(Object.values(value).filter(isNumberLike).map(String))).has(text);
}
