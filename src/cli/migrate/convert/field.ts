import { call, compat, list, main, object } from '../edit/code.js';
import { isValidation, Obstacle, rulesOf, type Note, type Rule, type SourceClass } from '../read/model.js';
import type { Property } from '../read/properties.js';
import { is, textOf } from '../source/ast.js';
import { constantOf } from '../source/constants.js';
import { strictStep } from './steps.js';
import { chainOf, isPresence } from './chain.js';
import { checkOf, type Check } from './checks.js';
import { conditionsOf } from './conditions.js';
import { exposureOf } from './exposure.js';
import { callbackText } from './functions.js';
import { nestingOf } from './nested.js';
import type { Setting } from './setting.js';
import { alwaysGivesValue, castToText, directionsOf, keepsNull, textCastersOf, transformText } from './transforms.js';
import { targetOf } from './types.js';

/** A property as a field of castchain. */
export interface Field {
  readonly steps: readonly string[];
  readonly checks: readonly Check[];
  readonly holds: readonly SourceClass[];
  readonly condition?: Rule;
  /** Whether its value can differ from what was sent under its name. */
  readonly converts: boolean;
  /** Whether a step that waits may stand in it, or in a class that it holds. */
  readonly mayWait: boolean;
  readonly notes: readonly Note[];
}

export function fieldOf(property: Property, setting: Setting): Field {
  const { key, rules, member } = property;
  const markers = exposureOf(property, setting);
  const outbound = outboundOf(property, setting);
  if (!is(member.node, 'ClassProperty') || member.node.static) return computedOf(property, [...markers, ...outbound]);

  const checks = rulesOf(rules, 'defined', 'check').map((rule) => checkOf(rule, key));
  const { skips, general } = conditionsOf(property);
  const target = targetOf(property, setting.implicit);
  const nesting = nestingOf(property, target, setting.isStripped);
  const passesMissing = checks.every((check) => check.passesMissing);
  const isOptional = skips.has('undefined') || passesMissing;
  const isNullable = skips.has('null') || (passesMissing && rulesOf(rules, 'nested').length === 0);
  checkPresence(property, checks, isOptional, isNullable);

  const isLenient = isOptional || isNullable || general !== undefined || property.initializer !== undefined;
  let steps = chainOf(checks, nesting.steps, isLenient);
  const transforms = rulesOf(rules, 'Transform').filter((rule) => directionsOf(rule).inbound);
  const message = messageForMissing(checks);
  const isConditional = general?.args[0] && steps.length + checks.length > 0;
  if (general?.args[0] && isConditional) {
    const options = object(isOptional && 'required: false', !isOptional && message);
    steps = [call(compat('ValidateIf'), callbackText(general.args[0]), list(steps), options)];
  } else if (!isOptional && steps.length === 0 && transforms.length > 0) steps = [call(main('Assert.NotIn'), '[null]')];
  const cast = withTransforms(property, transforms, steps, {
    isOptional: isOptional || Boolean(isConditional),
    isNullable,
  });

  const all = [
    ...markers,
    isOptional && (!property.initializer || cast.length === 0) && call(main('Optional')),
    !isOptional && !isConditional && message && !property.initializer && call(main('Required'), object(message)),
    isNullable && call(main('Nullable')),
    target.conversion,
    ...cast,
    ...outbound,
  ].filter((step) => typeof step === 'string');
  return {
    steps: all.length > 0 ? all : [call(main('Field'), "'any'")],
    checks,
    holds: nesting.holds,
    condition: general,
    converts: markers.length + transforms.length + nesting.holds.length > 0 || target.conversion !== undefined,
    mayWait: !cast.some((step) => /^\S*(?:ValidateIf|OneOrMany)\(/.test(step)) && cast.at(-1) === steps.at(-1),
    notes: nesting.notes,
  };
}

/** class-validator runs every check on a missing value. The message that is about its absence counts. */
function messageForMissing(checks: readonly Check[]): string | undefined {
  const failing = checks.filter(({ passesMissing }) => !passesMissing);
  const aboutAbsence = failing.find((check) => isPresence(check) && check.message);
  return (aboutAbsence ?? (failing.every(({ message }) => message) ? failing[0] : undefined))?.message;
}

/** castchain checks neither a default nor an absent value, where class-validator checks both. */
function checkPresence(property: Property, checks: readonly Check[], isOptional: boolean, isNullable: boolean): void {
  const { key, initializer, member } = property;
  const initial = constantOf(initializer);
  const refusal =
    initial === null ? !isNullable : initial !== undefined && checks.some(({ refuses }) => refuses(initial));
  if (initializer && refusal) {
    const reason = `the default of ${key}, ${textOf(initializer)}, fails its own checks, and castchain would accept it`;
    throw new Obstacle(initializer, reason, 'Remove the default, or make it a valid one.');
  }
  const isUnsure = !isOptional && checks.every(({ rule, passesMissing }) => passesMissing ?? !isBuiltIn(rule));
  if (
    isUnsure &&
    !initializer &&
    'optional' in member.node &&
    member.node.optional &&
    rulesOf(property.rules, 'condition').length === 0
  ) {
    throw new Obstacle(
      member.node,
      `only a custom check decides whether ${key} may be absent`,
      'Add @IsOptional() or @IsDefined().',
    );
  }
}

const isBuiltIn = ({ name }: Rule) => !['custom', 'Validate', 'ValidateBy'].includes(name);

function withTransforms(
  { key, rules }: Property,
  transforms: readonly Rule[],
  steps: readonly string[],
  { isOptional, isNullable }: { isOptional: boolean; isNullable: boolean },
): string[] {
  const last = transforms.at(-1);
  if (!last) return [...steps];
  const casters = transforms.map(textCastersOf);
  const keepsMissing = casters.every((caster) => caster?.keepsMissing);
  const isExposed = rulesOf(rules, 'Expose').some((rule) => directionsOf(rule).inbound);
  if (isExposed && !casters.every(Boolean)) {
    const reason = `with @Expose, the transform of ${key} also runs when the key is absent`;
    throw new Obstacle(last.call, reason, 'Write it as MapFrom with a path, a default, or a getter with Computed().');
  }
  const text = strictStep('Str');
  if (steps[0] === text && casters.every(Boolean) && (keepsMissing || (!isOptional && !isNullable))) {
    return [...casters.flatMap((caster) => caster?.steps ?? []), ...steps.slice(1)];
  }
  // What a transform leaves undefined must pass the checks by.
  const guards = isOptional && steps.length > 0 && !alwaysGivesValue(last) && !keepsMissing;
  const isPlain = !guards && transforms.length === 1 && (!isNullable || keepsNull(last)) && (isNullable || !isOptional);
  const plain = isPlain && castToText(last);
  if (plain) return [call(main('CastTo'), plain), ...steps];
  const stepOf = (rule: Rule) => call(compat('Transform'), transformText(rule), guards && rule === last && list(steps));
  return [...transforms.map(stepOf), ...(guards ? [] : steps)];
}

function outboundOf({ rules }: Property, { isSerialized }: Setting): string[] {
  const runs = (rule: Rule) => directionsOf(rule).outbound && (isSerialized || !directionsOf(rule).inbound);
  const steps = rulesOf(rules, 'Transform')
    .filter(runs)
    .map((rule) => call(compat('Transform'), transformText(rule)));
  return steps.length > 0 ? [call(main('Outbound')), ...steps] : [];
}

function computedOf({ key, rules, member: { node } }: Property, steps: readonly string[]): Field {
  const isExposedGetter = is(node, 'ClassMethod') && node.kind === 'get' && rulesOf(rules, 'Expose').length > 0;
  if (!isExposedGetter || node.static || rules.some(isValidation)) {
    throw new Obstacle(
      node,
      `${key} is decorated, but is neither a plain property nor an exposed getter`,
      'Make it one of those, or check it in `postLoad`.',
    );
  }
  return {
    steps: [call(main('Computed')), ...steps],
    checks: [],
    holds: [],
    converts: false,
    mayWait: true,
    notes: [],
  };
}
