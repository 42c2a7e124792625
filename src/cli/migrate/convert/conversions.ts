import { call, compat, list, main, object } from '../edit/code.js';
import { Obstacle, rulesOf, type Rule } from '../read/model.js';
import type { Property } from '../read/properties.js';
import { is } from '../source/ast.js';
import { isPresence } from './chain.js';
import { keysReadBy } from './functions.js';
import { resultForMissing, THROWS } from './missing-values.js';
import type { Presence } from './presence.js';
import type { Setting } from './setting.js';
import { strictStep } from './steps.js';
import { alwaysGivesValue, castToText, directionsOf, textCastersOf, transformText } from './transforms.js';
import type { Target } from './types.js';

/** The steps for `@Type` and `@Transform`, and after them `checking`, whatever the written order was. */
export function inboundOf(
  { key, rules }: Property,
  { conversion }: Target,
  checking: readonly string[],
  presence: Presence,
  { isLoosened }: Setting,
): string[] {
  const transforms = rulesOf(rules, 'Transform').filter((rule) => directionsOf(rule).inbound);
  // Core steps refuse NaN at once, so the check whose message was meant for it is never reached.
  const message = presence.checks.find((check) => check.message && !isPresence(check))?.message;
  const typing = conversion
    ? [call(main('TransformFrom'), conversion, conversion === 'Number' && object(message))]
    : [];
  if (transforms.length === 0) return [...typing, ...checking];
  if (rulesOf(rules, 'Expose').some((rule) => directionsOf(rule).inbound)) checkAbsent(key, transforms, presence);
  // A null that a transform gives counts as meant.
  const steps = checking.length > 0 || presence.isNullable ? checking : [call(main('Assert.NotIn'), '[null]')];
  if (conversion === 'Number') return [transformStep(transforms, 'type: Number'), ...steps];
  const loosest = isLoosened ? { ...presence, isOptional: true, isNullable: true } : presence;
  return [...typing, ...(coreSteps(transforms, steps, loosest) ?? [transformStep(transforms), ...steps])];
}

/** With `@Expose`, class-transformer runs a transform for an absent key too. That must have made no difference. */
function checkAbsent(
  key: string,
  transforms: readonly Rule[],
  { isOptional, isDecidedByStep, checks }: Presence,
): void {
  const rule = transforms.find((one) => resultForMissing(one, undefined) !== undefined);
  if (!rule) return;
  const result = resultForMissing(rule, undefined);
  const refusesNaN = transforms.length === 1 && checks.some(({ type, needs }) => (type ?? needs) === 'number');
  if (result === THROWS || (Number.isNaN(result) && refusesNaN && !isOptional && !isDecidedByStep)) return;
  throw runsWhenAbsent(key, rule);
}

const readsOnlyValue = (keys: readonly string[] = []) => keys.length > 0 && keys.every((key) => key === 'value');

function runsWhenAbsent(key: string, { call: node }: Rule): Obstacle {
  const reason = `with @Expose, the transform of ${key} also runs when the key is absent`;
  return new Obstacle(node, reason, 'Write it as MapFrom with a path, a default, or a getter with Computed().');
}

/** Text casters or `CastTo`, where it makes no difference that those skip null and hand undefined on. */
function coreSteps(transforms: readonly Rule[], steps: readonly string[], presence: Presence): string[] | undefined {
  const { isOptional, isNullable, isDecidedByStep } = presence;
  const isRequired = !isOptional && !isDecidedByStep;
  const casters = transforms.map(textCastersOf);
  const fitsText = casters.every((caster) => caster && (caster.keepsMissing || (isRequired && !isNullable)));
  if (fitsText && steps[0] === strictStep('Str')) {
    return [...casters.flatMap((caster) => caster?.steps ?? []), ...steps.slice(1)];
  }
  const [only, more] = transforms;
  const wordsNumber = presence.checks.some(({ type, needs, message }) => message && (type ?? needs) === 'number');
  if (!only || more || wordsNumber) return undefined;
  const fits =
    (isNullable ? resultForMissing(only, null) === null : isRequired) &&
    (isRequired || steps.length === 0 || alwaysGivesValue(only));
  const plain = fits && castToText(only);
  return plain ? [call(main('CastTo'), plain), ...steps] : undefined;
}

function transformStep(transforms: readonly Rule[], option?: string): string {
  const functions = transforms.map((rule) => transformText(rule));
  return call(compat('Transform'), functions.length > 1 ? list(functions) : functions[0], object(option));
}

/** class-transformer runs transforms on output too, and then converts by `@Type`. */
export function outboundOf(
  { key, rules, member }: Property,
  target: Target,
  { isSerialized, isMade }: Setting,
): string[] {
  const all = rulesOf(rules, 'Transform');
  const transforms = all.filter((rule) => directionsOf(rule).outbound && (isSerialized || !directionsOf(rule).inbound));
  // An exposed property may never be set, and be there only for what its transform makes of other properties.
  const making = transforms.find(({ args: [fn] }) => !readsOnlyValue(keysReadBy(fn)));
  if (making && is(member.node, 'ClassProperty') && rulesOf(rules, 'Expose').length > 0)
    throw runsWhenAbsent(key, making);
  // A value that was cast has that type already, unless a transform changed it.
  const conversion = isSerialized && (isMade || all.length > 0) && target.rule && target.conversion;
  return [
    ...(transforms.length > 0 ? [call(main('Outbound')), transformStep(transforms)] : []),
    ...(conversion ? [call(main('TransformTo'), conversion)] : []),
  ];
}
