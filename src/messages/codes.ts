import type { Params } from '../chain/issue.js';
import type { Sentence, Unit } from './language.js';
import { isMoment, type Writer } from './writer.js';

type Wording = (params: Params, writer: Writer) => string;

const MOST_CHOICES = 10;

const KINDS: readonly Sentence[] = [
  ...(['string', 'number', 'integer', 'boolean', 'date', 'time', 'array', 'object'] as const),
  ...(['file', 'json', 'email', 'url', 'uuid'] as const),
];

const FORMATS = { MobilePhone: 'phone', PostalCode: 'postalCode', CreditCard: 'card', IBAN: 'iban' } as const;

const DATE_REASONS = { skipped: 'skippedTime', short_year: 'shortYear', ambiguous: 'ambiguousDate' } as const;

const CSV_REASONS = {
  header: 'csvMissing',
  duplicate: 'csvDuplicate',
  quote: 'csvQuote',
  length: 'csvLength',
  encoding: 'csvEncoding',
  width: 'csvWidth',
} as const;

// For an amount, and for a moment in time.
const SIDES = {
  min: ['atLeast', 'notBefore'],
  max: ['atMost', 'notAfter'],
  above: ['moreThan', 'after'],
  below: ['lessThan', 'before'],
} as const;

const OPERATORS = {
  '>=': SIDES.min,
  '<=': SIDES.max,
  '>': SIDES.above,
  '<': SIDES.below,
  '==': ['same', 'same'],
  '!=': ['different', 'different'],
} as const;

function lookUp<Value>(table: Readonly<Record<string, Value>>, key: unknown): Value | undefined {
  return typeof key === 'string' && Object.hasOwn(table, key) ? table[key] : undefined;
}

const kind =
  (otherwise: Sentence): Wording =>
  (params, writer) => {
    const sentence = KINDS.find((name) => name === params.expected);
    return !sentence && params.allowed ? choice(params, writer) : writer.say(sentence ?? otherwise);
  };

const choice: Wording = ({ allowed }, writer) =>
  Array.isArray(allowed) && allowed.length > 0 && allowed.length <= MOST_CHOICES
    ? writer.say('oneOf', { choices: writer.choices(allowed) })
    : writer.say('choice');

const atMost =
  (unit: Unit): Wording =>
  ({ max }, writer) =>
    length({ max, bound: 'max', unit }, writer);

const number: Wording = (params, writer) => {
  const { reason, scale } = params;
  if (reason !== 'scale') return kind('number')(params, writer);
  return scale === 0 ? writer.say('integer') : atMost('decimal')({ max: scale }, writer);
};

const range: Wording = (params, writer) => {
  const { bound, min, max, reason } = params;
  const [sides, limit] = [lookUp(SIDES, bound), lookUp(params, bound)];
  if (!sides || (typeof limit !== 'number' && typeof limit !== 'string'))
    return writer.say(reason === 'digits' ? 'digits' : 'outOfRange');
  const isExact = min === limit && max === limit;
  return writer.say(isExact ? 'exactly' : sides[isMoment(limit) ? 1 : 0], { limit: writer.limit(limit) });
};

const length: Wording = (params, writer) => {
  const { bound, min, max, unit } = params;
  const limit = lookUp(params, bound);
  if (typeof limit !== 'number') return writer.say('length');
  if (unit === 'byte') return writer.say('fileSize', { limit: writer.size(limit) });
  const sentence = min === max ? 'exactlyOf' : bound === 'min' ? 'atLeastOf' : 'atMostOf';
  const counted = unit === 'item' || unit === 'decimal' ? unit : 'character';
  return writer.say(sentence, { amount: writer.amount(limit, counted) });
};

const comparison: Wording = ({ operator, other, expected }, writer) => {
  const sentence = lookUp(OPERATORS, operator)?.[expected === 'date' || expected === 'time' ? 1 : 0];
  return sentence && typeof other === 'string'
    ? writer.say(sentence, { limit: writer.quote(other) })
    : writer.say('invalid');
};

const date: Wording = (params, writer) => {
  const sentence = lookUp(DATE_REASONS, params.reason);
  return sentence ? writer.say(sentence) : kind('date')(params, writer);
};

const csv: Wording = ({ reason, line, missing, column }, writer) => {
  const sentence = lookUp(CSV_REASONS, reason) ?? 'format';
  const columns = [missing ?? column ?? []].flat();
  if (sentence === 'csvMissing' && columns.length === 0) return writer.say('csvHeader');
  return writer.say(sentence, { line: String(line), columns: writer.choices(columns) });
};

/** What to say for each built-in code. An issue that lacks its params gets a more general sentence. */
export const BY_CODE: Readonly<Record<string, Sentence | Wording>> = {
  required: 'required',
  blank: 'empty',
  empty: 'empty',
  unknown_key: 'unknownKey',
  duplicate_key: 'duplicateKey',
  invalid_type: /* @__PURE__ */ kind('invalid'),
  invalid_number: number,
  invalid_boolean: 'boolean',
  invalid_date: date,
  invalid_email: 'email',
  invalid_url: 'url',
  invalid_uuid: 'uuid',
  invalid_json: 'json',
  invalid_enum: choice,
  not_allowed: choice,
  unknown_tag: choice,
  forbidden_value: 'forbidden',
  out_of_range: range,
  invalid_length: length,
  invalid_file_type: 'fileType',
  invalid_pattern: 'format',
  invalid_format: ({ format }, writer) => writer.say(lookUp(FORMATS, format) ?? 'format'),
  invalid_slug: ({ reason }, writer) => writer.say(reason === 'empty' ? 'noLetters' : 'characters'),
  invalid_text: 'characters',
  invalid_base64: 'format',
  invalid_csv: csv,
  not_unique: 'duplicates',
  comparison_failed: comparison,
  not_found: 'notFound',
  no_match: 'invalid',
  check_failed: 'invalid',
  schema_failed: 'invalid',
  cast_failed: /* @__PURE__ */ kind('invalid'),
  invalid: 'invalid',
  decrypt_failed: 'unreadable',
  invalid_source: 'unreadable',
  invalid_stored: 'unreadable',
  not_serializable: 'unstorable',
  too_deep: 'tooDeep',
  too_many_items: /* @__PURE__ */ atMost('item'),
  too_long: /* @__PURE__ */ atMost('character'),
  too_many_issues: 'moreIssues',
};
