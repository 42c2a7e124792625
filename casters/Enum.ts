import type { CasterDefinition } from '../src/chain/contract.js';
import { DtoConfigError } from '../src/chain/errors.js';
import { refuse } from '../src/chain/failure.js';
import { aBoolean, readOptions } from '../src/chain/options.js';
import { blankOrWrongType } from '../src/chain/refusals.js';
import type { Step, StrictOptions } from '../src/chain/step.js';
import type { JsonSchema } from '../src/chain/step-schema.js';
import { isBlank, isList, isPlainRecord } from '../src/chain/values.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { literal, union } from '../src/schema/union.js';
import { identityTest, listChoices } from './support/checks/choices.js';
import { lostDigits } from './support/numbers/refusals.js';

type Member = string | number | boolean;

type Factory = <
  const Members extends readonly Member[] | Readonly<Record<string, Member>>,
  IsOutbound extends boolean = false,
>(
  values: Members,
  options?: StrictOptions<IsOutbound> & { /** Matches text in any case. */ ignoreCase?: boolean },
) => Step<
  Member,
  Members extends readonly Member[] ? Members[number] : Members[Exclude<keyof Members, number>],
  IsOutbound
>;

const isMember = (value: unknown): value is Member => ['string', 'number', 'boolean'].includes(typeof value);

/**
 * Matches a value of a TypeScript enum, a const object or a list, never a member's name. `'1'` matches 1.
 *
 * @example
 * class PostDto extends BaseDto {
 *   \@Enum(['draft', 'published']) status!: 'draft' | 'published';
 * }
 */
export const Enum = /* @__PURE__ */ defineCaster<Factory>('Enum', (values, options): CasterDefinition<unknown> => {
  const { ignoreCase } = readOptions(options, { ignoreCase: aBoolean, strict: aBoolean });
  const members = membersOf(values);
  const fold = (value: Member) => (ignoreCase ? String(value).toLowerCase() : String(value));
  const exact = new Map<unknown, Member>(members.map((member) => [member, member]));
  const byText = new Map<string, Member | undefined>();
  // Text that fits two members fits neither.
  for (const member of members) byText.set(fold(member), byText.has(fold(member)) ? undefined : member);
  const isDeclared = identityTest(members);
  const expected = `one of ${listChoices(members)}`;
  const params = { allowed: members };
  const refusalOf = (value: unknown) => {
    if (!isMember(value) || isBlank(value)) return blankOrWrongType(expected, value, params);
    const isOtherCase = (other: Member) =>
      String(other) !== String(value) && String(other).toLowerCase() === String(value).toLowerCase();
    const advice = !ignoreCase && members.some(isOtherCase) ? 'the ignoreCase option would accept it' : undefined;
    return refuse(`expected ${expected}`, { code: 'invalid_enum', params, advice, value, quote: true });
  };
  const memberFor = (value: unknown) =>
    exact.get(value) ?? (isMember(value) && !lostDigits(value) ? byText.get(fold(value)) : undefined);
  const declared = union(members.map(literal));
  const orAnyCase = (schema: JsonSchema) => (ignoreCase ? union([declared, { type: 'string' }]) : schema);
  return {
    neverThrows: true,
    schema: {
      accepts: orAnyCase(union([declared, ...members.map((member) => literal(String(member)))])),
      gives: declared,
    },
    passes: (value) => isDeclared(value) && !Object.is(value, -0),
    whenStrict: {
      expected,
      // The step words this refusal itself, so that it lists what is allowed.
      takes: () => true,
      accepts: orAnyCase(declared),
      textCode: 'invalid_enum',
      cast(value) {
        const member = memberFor(value);
        return member !== undefined && typeof member === typeof value ? member : refusalOf(value);
      },
    },
    cast: (value) => memberFor(value) ?? refusalOf(value),
  };
});

function membersOf(values: unknown): Member[] {
  let members: readonly unknown[] = isList(values) ? values : [];
  if (isPlainRecord(values)) {
    // A numeric enum also maps each number back to its member's name.
    const isReverse = (key: string, name: unknown) =>
      typeof name === 'string' && typeof values[name] === 'number' && String(values[name]) === key;
    members = Object.entries(values).flatMap(([key, value]) => (isReverse(key, value) ? [] : [value]));
  }
  if (members.length > 0 && members.every(isMember)) return [...new Set(members)];
  throw new DtoConfigError('needs an enum, a const object or a list, with one or more texts, numbers or booleans.');
}
