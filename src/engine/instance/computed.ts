import type { Values } from '../../chain/values.js';
import { failureOnOutput } from '../plan/report.js';
import type { Field, Plan } from '../plan/types.js';
import { isWhole } from './touched.js';

export function compute(dto: Values, plan: Plan, field: Field): unknown {
  try {
    return isWhole(dto, plan) ? dto[field.name] : undefined;
  } catch (error) {
    return failureOnOutput(error, 'the getter');
  }
}
