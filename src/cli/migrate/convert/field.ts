import { quote } from '../../quote.js';
import { call, compat, list, main, object } from '../edit/code.js';
import { isValidation, Obstacle, rulesOf, type Note, type Rule, type SourceClass } from '../read/model.js';
import type { Property } from '../read/properties.js';
import { is } from '../source/ast.js';
import { chainOf } from './chain.js';
import { checkOf, type Check } from './checks.js';
import { conditionsOf } from './conditions.js';
import { exposureOf } from './exposure.js';
import { callbackText } from './functions.js';
import { inboundOf, outboundOf } from './conversions.js';
import { nestingOf } from './nested.js';
import { orderOf, type Order } from './order.js';
import { presenceOf, type Presence } from './presence.js';
import type { Setting } from './setting.js';
import { besideOthers } from './together.js';
import { targetOf, TO_DATE } from './types.js';

/** A property as a field of castchain. */
export interface Field {
  readonly steps: readonly string[];
  readonly checks: readonly Check[];
  readonly holds: readonly SourceClass[];
  readonly order: Order;
  /** Whether a class that it holds may have steps that wait. */
  readonly mayWait: boolean;
  readonly notes: readonly Note[];
}

export function fieldOf(property: Property, setting: Setting): Field {
  const { key, rules, member, initializer } = property;
  const markers = exposureOf(property, setting);
  if (!is(member.node, 'ClassProperty') || member.node.static) return computedOf(property, markers, setting);

  const conditions = conditionsOf(property);
  const { general } = conditions;
  const presence = presenceOf(
    property,
    rulesOf(rules, 'defined', 'check').map((rule) => checkOf(rule, key)),
    conditions,
  );
  const { isOptional, isNullable, isDecidedByStep, message, checks } = presence;
  const target = targetOf(property, setting.implicit);
  const nesting = nestingOf(property, target, setting.isStripped, general !== undefined);
  const order = orderOf(property, general, checks, setting);

  const swallowsBlank = setting.isLoosened || isOptional || isNullable || isDecidedByStep || initializer !== undefined;
  const holdsDates = target.conversion === TO_DATE && rulesOf(rules, 'Transform').length === 0;
  const plainer = checks.map((check) => besideOthers(check, checks, holdsDates));
  const checking = chainOf(plainer, nesting.steps, swallowsBlank);
  const cast = inboundOf(
    property,
    target,
    general ? [conditional(general, checking, presence)] : checking,
    presence,
    setting,
  );
  const steps = [
    ...markers,
    order.dependsOn.length > 0 && call(main('DependsOn'), ...order.dependsOn.map(quote)),
    isOptional && (!initializer || cast.length === 0) && call(main('Optional')),
    !isOptional && !isDecidedByStep && !initializer && message && call(main('Required'), object(message)),
    isNullable && call(main('Nullable')),
    ...cast,
    ...outboundOf(property, target, setting),
  ].filter((step) => typeof step === 'string');
  return {
    steps: steps.length > 0 ? steps : [call(main('Field'), "'any'")],
    checks,
    holds: nesting.holds,
    order,
    mayWait: !nesting.hasFallback,
    notes: nesting.notes,
  };
}

function conditional(
  { call: written, args: [test = written] }: Rule,
  steps: readonly string[],
  presence: Presence,
): string {
  const options = presence.isOptional ? 'required: false' : presence.message?.replace(/^m/, 'requiredM');
  return call(compat('ValidateIf'), callbackText(test), list(steps), object(options));
}

function computedOf(property: Property, markers: readonly string[], setting: Setting): Field {
  const { key, rules } = property;
  const { node } = property.member;
  const isExposedGetter = is(node, 'ClassMethod') && node.kind === 'get' && rulesOf(rules, 'Expose').length > 0;
  if (!isExposedGetter || node.static || rules.some(isValidation)) {
    throw new Obstacle(
      node,
      `${key} is decorated, but is neither a plain property nor an exposed getter`,
      'Make it one of those, or check it in `postLoad`.',
    );
  }
  return {
    steps: [call(main('Computed')), ...markers, ...outboundOf(property, {}, setting)],
    checks: [],
    holds: [],
    order: { converts: false, readers: [], dependsOn: [] },
    mayWait: true,
    notes: [],
  };
}
