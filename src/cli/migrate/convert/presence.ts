import { Obstacle, rulesOf } from '../read/model.js';
import type { Property } from '../read/properties.js';
import { textOf } from '../source/ast.js';
import { constantOf, propertiesOf } from '../source/constants.js';
import { isPresence } from './chain.js';
import { ifAbsent, type Check } from './checks.js';
import type { Conditions } from './conditions.js';

/** What becomes of a property that is absent or null. class-validator ran its checks on those too. */
export interface Presence {
  readonly isOptional: boolean;
  readonly isNullable: boolean;
  /** Whether a step of the field decides if it may be absent. */
  readonly isDecidedByStep: boolean;
  /** The message for an absent value, as an entry of options. */
  readonly message: string | undefined;
  readonly checks: readonly Check[];
}

export function presenceOf(property: Property, checks: readonly Check[], { skips, general }: Conditions): Presence {
  const failing = checks.filter(({ passesMissing }) => !passesMissing);
  const isOptional = skips.has('undefined') || failing.length === 0;
  const isNullable = skips.has('null') || (failing.length === 0 && rulesOf(property.rules, 'nested').length === 0);
  checkDefault(property, checks, isNullable);

  const isRequired = !isOptional && !general;
  const isUnsure = isRequired && failing.every(isCustom);
  const judge = isUnsure && failing.length === 1 ? failing.find(({ kept }) => kept === 'sync') : undefined;
  const { key, initializer, member } = property;
  if (isUnsure && !judge && !initializer && 'optional' in member.node && member.node.optional) {
    const reason = `only custom checks decide whether ${key} may be absent`;
    throw new Obstacle(member.node, reason, 'Add @IsOptional() or @IsDefined().');
  }
  const speaker = speakerForAbsent(failing);
  const withAbsent = (check: Check) => {
    if (check === judge) return ifAbsent(check, 'ask');
    return check === speaker && check.kept && isRequired && !initializer ? ifAbsent(check, 'refuse') : check;
  };
  return {
    isOptional,
    isNullable,
    isDecidedByStep: judge !== undefined || (general !== undefined && !isOptional),
    message: speaker?.message,
    checks: checks.map(withAbsent),
  };
}

const isCustom = ({ rule }: Check) => ['custom', 'Validate', 'ValidateBy'].includes(rule.name);

/** Of the checks that refuse an absent value in words of their own, one that is about its absence has the best. */
function speakerForAbsent(failing: readonly Check[]): Check | undefined {
  const worded = failing.filter(
    (check) =>
      check.message ?? (check.kept && !isCustom(check) && propertiesOf(check.rule.args.at(-1))?.has('message')),
  );
  return worded.find(isPresence) ?? (failing.some(isPresence) ? undefined : worded[0]);
}

/** castchain does not check a default. */
function checkDefault({ key, initializer }: Property, checks: readonly Check[], isNullable: boolean): void {
  const initial = constantOf(initializer);
  const isRefused =
    initial === null ? !isNullable : initial !== undefined && checks.some(({ refuses }) => refuses(initial));
  if (!initializer || !isRefused) return;
  const reason = `the default of ${key}, ${textOf(initializer)}, fails its own checks, and castchain would accept it`;
  throw new Obstacle(initializer, reason, 'Remove the default, or make it a valid one.');
}
