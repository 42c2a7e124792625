import type { Values } from '../../chain/values.js';
import { callOf } from '../plan/context.js';
import { planOfInstance } from '../plan/plan.js';
import { orThrow } from '../plan/report.js';
import type { OutboundOptions } from '../settings/options.js';
import { exportRoot } from './json-safe.js';

/** Runs the outbound chains of any decorated instance, and gives a JSON-safe record. */
export function toOutboundArray(dto: object, options?: OutboundOptions): Values {
  const call = callOf(planOfInstance(dto), options);
  return orThrow(exportRoot(call, dto), call, 'outbound');
}
