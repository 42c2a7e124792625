import type { CastFn } from './contract.js';
import { isFailure, refuse } from './failure.js';
import { keepsType, type StepNode } from './node.js';
import { isBlankRefusal, wrongType } from './refusals.js';
import type { Site } from './site.js';

/** The site of one step, whose own `strict` reaches the steps that it takes. */
export function siteOfStep({ strict }: StepNode, site: Site): Site {
  return strict === undefined ? site : { ...site, ownStrict: strict, isConverted: false };
}

type Converted = NonNullable<Site['isConverted']>;

/** Steps under a condition convert only the values that meet them. */
export function convertedAfter(node: StepNode, before: Converted): Converted {
  if (before === true || keepsType(node)) return before;
  const { tookItsSteps } = node.definition;
  return tookItsSteps ? () => tookItsSteps() || (before && before()) : true;
}

/** Holds a caster to `strict`. Only the first step that converts a sent value can ask for its JSON type. */
export function applyStrict(cast: CastFn, node: StepNode, site: Site): CastFn {
  if (!(site.ownStrict ?? site.strict)) return cast;
  const { whenStrict } = node.definition;
  if (whenStrict?.isForInput && site.direction === 'outbound') return cast;
  const { isConverted = false } = site;
  node.strictForm = isConverted ? undefined : whenStrict;
  return (value, context) => {
    const form = isConverted && (isConverted === true || isConverted()) ? undefined : whenStrict;
    if (form?.takes(value) === false) return wrongType(form.expected, value);
    const result = (form?.cast ?? cast)(value, context);
    const refusal = isFailure(result) && isBlankRefusal(result) && result.refusal;
    // Under its own code, blank text would go on to count as null or as absent.
    return refusal ? refuse(refusal.message, { ...refusal, code: whenStrict?.textCode ?? 'invalid_type' }) : result;
  };
}
