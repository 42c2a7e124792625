import type { Values } from '../../chain/values.js';
import { callWith, USUAL } from '../plan/context.js';
import { orThrow } from '../inbound/from-array.js';
import { exportRoot } from './json-safe.js';
import type { OutboundOptions } from '../settings/options.js';
import { planOfInstance } from '../plan/plan.js';

/** Runs the outbound chains of any decorated instance, and gives a JSON-safe record. */
export function toOutboundArray(dto: object, options?: OutboundOptions): Values {
  const plan = planOfInstance(dto);
  return orThrow(exportRoot(plan, dto, callWith(USUAL, options, plan)), plan, 'outbound');
}
