import type { CasterDefinition } from '../src/chain/contract.js';
import { DtoConfigError } from '../src/chain/errors.js';
import { refuse } from '../src/chain/failure.js';
import { aBoolean, readOptions } from '../src/chain/options.js';
import { blankOrWrongType } from '../src/chain/refusals.js';
import type { CasterOptions, Step } from '../src/chain/step.js';
import { isBlank, isList, isPlainRecord } from '../src/chain/values.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { listChoices } from './support/checks/choices.js';

type Member = string | number | boolean;

type Factory = <
  const Members extends readonly Member[] | Readonly<Record<string, Member>>,
  IsOutbound extends boolean = false,
>(
  values: Members,
  options?: CasterOptions<IsOutbound> & { /** Matches text in any case. */ ignoreCase?: boolean },
) => Step<
  Member,
  Members extends readonly Member[] ? Members[number] : Members[Exclude<keyof Members, number>],
  IsOutbound
>;

const isMember = (value: unknown): value is Member => ['string', 'number', 'boolean'].includes(typeof value);

/** Matches a value of a TypeScript enum, a const object or a list, never a member's name. `'1'` matches 1. */
export const Enum = /* @__PURE__ */ defineCaster<Factory>('Enum', (values, options): CasterDefinition<unknown> => {
  const { ignoreCase } = readOptions(options, { ignoreCase: aBoolean });
  const members = membersOf(values);
  const fold = (value: Member) => (ignoreCase ? String(value).toLowerCase() : String(value));
  const exact = new Map<unknown, Member>(members.map((member) => [member, member]));
  const byText = new Map<string, Member | undefined>();
  // Text that fits two members fits neither.
  for (const member of members) byText.set(fold(member), byText.has(fold(member)) ? undefined : member);
  const expected = `one of ${listChoices(members)}`;
  return {
    neverThrows: true,
    schema: (tools) => {
      const gives = tools.union(members.map((member) => tools.literal(member)));
      const texts = members
        .filter((member) => typeof member !== 'string')
        .map((member) => tools.literal(String(member)));
      return { accepts: ignoreCase ? tools.union([gives, { type: 'string' }]) : tools.union([gives, ...texts]), gives };
    },
    cast(value) {
      const member = exact.get(value) ?? (isMember(value) ? byText.get(fold(value)) : undefined);
      if (member !== undefined) return member;
      if (!isMember(value) || isBlank(value)) return blankOrWrongType(expected, value);
      const differsInCase =
        !ignoreCase && members.some((other) => String(other).toLowerCase() === String(value).toLowerCase());
      const advice = differsInCase ? '; the ignoreCase option would accept it' : '';
      return refuse(`expected ${expected}${advice}`, { code: 'invalid_enum', value, quote: true });
    },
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
