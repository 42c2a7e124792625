import type { CastFn } from './contract.js';
import { isFailure, refuse } from './failure.js';
import type { StepNode } from './node.js';
import { isBlankRefusal, wrongType } from './refusals.js';
import type { Site } from './site.js';

/** The site of one step, whose own `strict` reaches the steps that it takes. */
export function siteOfStep({ strict }: StepNode, site: Site, isConverted: boolean): Site {
  return { ...site, ownStrict: strict ?? site.ownStrict, isConverted: strict === undefined && isConverted };
}

/** Holds a caster to `strict`. Only the first step that converts a sent value can ask for its JSON type. */
export function applyStrict(cast: CastFn, node: StepNode, site: Site): CastFn {
  if (!(site.ownStrict ?? site.strict)) return cast;
  const { whenStrict } = node.definition;
  if (whenStrict?.isForInput && site.direction === 'outbound') return cast;
  const form = (node.strictForm = site.isConverted ? undefined : whenStrict);
  const convert = form?.cast ?? cast;
  return (value, context) => {
    if (form?.takes(value) === false) return wrongType(form.expected, value);
    const result = convert(value, context);
    const refusal = isFailure(result) && isBlankRefusal(result) && result.refusal;
    // Under its own code, blank text would go on to count as null or as absent.
    return refusal ? refuse(refusal.message, { ...refusal, code: whenStrict?.textCode ?? 'invalid_type' }) : result;
  };
}
