import type { Values } from '../chain/values.js';
import { callWith, USUAL } from './context.js';
import { orThrow } from './inbound.js';
import { exportRoot } from './json-safe.js';
import type { OutboundOptions } from './options.js';
import { planOfInstance } from './plan.js';

/** Runs the outbound chains of any decorated instance, and gives a JSON-safe record. */
export function toOutboundArray(dto: object, options?: OutboundOptions): Values {
  const plan = planOfInstance(dto);
  return orThrow(exportRoot(plan, dto, callWith(USUAL, options, plan)), plan, 'outbound');
}
