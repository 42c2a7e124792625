import type { CasterDefinition, StrictForm } from '../../../src/chain/contract.js';
import type { Failure } from '../../../src/chain/failure.js';
import { aBoolean, readOptions } from '../../../src/chain/options.js';
import { paramsOf, wrongType } from '../../../src/chain/refusals.js';
import type { StrictOptions } from '../../../src/chain/step.js';
import type { JsonSchema, StepSchema } from '../../../src/chain/step-schema.js';
import { lostDigits } from '../numbers/refusals.js';

export const TEXT: JsonSchema = { type: 'string' };

export const isText = (value: unknown) => typeof value === 'string';

export const STRICT_TEXT: StrictForm = { expected: 'text', takes: isText, accepts: TEXT };

/** Text as it is, and a finite number as text, since JSON and spreadsheets turn `'5'` into `5`. */
export function textOf(value: unknown, expected = 'text'): string | Failure {
  if (typeof value === 'string') return value;
  if (!Number.isFinite(value)) return wrongType(expected, value, paramsOf('text'));
  return lostDigits(value) ?? String(value);
}

/** What a caster from text to text may also state. */
interface TextFacts {
  /** True for text that it leaves as it is. */
  readonly keeps?: ((text: string) => boolean) | undefined;
  readonly schema?: StepSchema;
}

/** A caster from text to text. */
export function textCaster(
  convert: (text: string) => string | Failure,
  { keeps, schema }: TextFacts = {},
): CasterDefinition<string | number, string> {
  const convertOther = (value: unknown) => {
    const text = textOf(value);
    return typeof text === 'string' ? convert(text) : text;
  };
  return {
    neverThrows: true,
    refusesNull: true,
    schema: { accepts: TEXT, gives: TEXT, ...schema },
    passes: keeps && ((value) => typeof value === 'string' && keeps(value)),
    whenStrict: STRICT_TEXT,
    cast: (value) => (typeof value === 'string' ? convert(value) : convertOther(value)),
  };
}

/** The same where it takes no option of its own. */
export function plainTextCaster(convert: (text: string) => string | Failure, facts?: TextFacts) {
  return (options?: StrictOptions): CasterDefinition<string | number, string> => {
    readOptions(options, { strict: aBoolean });
    return textCaster(convert, facts);
  };
}
