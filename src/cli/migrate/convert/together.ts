import { call, main } from '../edit/code.js';
import { constantOf } from '../source/constants.js';
import type { Check } from './checks.js';
import { assert, strictStep } from './steps.js';
import { VALIDATORS } from './validators.js';

const FORMATS = ['IsEmail', 'IsUrl', 'IsUUID', 'IsDateString', 'IsISO8601', 'IsMongoId', 'IsNumberString', 'IsJWT'];

const refusesEmptyText = ({ rule, type, needs }: Check) =>
  !['string', 'other', undefined].includes(type ?? needs) ||
  FORMATS.includes(rule.name) ||
  (['MinLength', 'Length'].includes(rule.name) && Number(String(constantOf(rule.args[0]))) > 0);

const takesScalars = ({ rule, type }: Check) =>
  ['string', 'number', 'boolean'].includes(type ?? '') || rule.name === 'IsEnum' || VALIDATORS.has(rule.name);

/**
 * Gives a check plainer steps where the property's other rules already rule out what would tell them apart.
 * `holdsDates` says that any text has become a Date before the check.
 */
export function besideOthers(check: Check, all: readonly Check[], holdsDates: boolean): Check {
  const { rule, each, message, kept } = check;
  if (kept) return check;
  if (rule.name === 'IsNotEmpty' && !message) {
    const others = all.filter((other) => other.each === each && !other.kept);
    if (others.some(refusesEmptyText)) return { ...check, steps: [] };
    if (others.some(({ type }) => type === 'string'))
      return { ...check, steps: [call(main('Assert.Length'), '{ min: 1 }')] };
  }
  if (rule.name === 'IsDefined' && !message) {
    const others = all.filter((other) => other.rule.name !== 'IsDefined');
    const letsNullBy = others.length > 0 && others.every((other) => other.kept ?? other.passesMissing);
    if (letsNullBy) return { ...check, steps: [assert('NotIn', undefined, '[null]')] };
  }
  if (['IsDate', 'IsObject'].includes(rule.name) && holdsDates)
    return { ...check, steps: [strictStep('DateTime', message)] };
  // `Assert.Unique` compares objects by their content, and class-validator by their identity.
  const isOfScalars = rule.name === 'ArrayUnique' && !each && all.some((other) => other.each && takesScalars(other));
  return isOfScalars ? { ...check, steps: [assert('Unique', message)] } : check;
}
