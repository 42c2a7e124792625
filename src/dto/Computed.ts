import { marker } from '../engine/declare/markers.js';
import { runGetter } from '../engine/instance/computed.js';

/** Outputs a getter. It is never filled, and is left out where it could only guess, as after a partial load. */
export const Computed = /* @__PURE__ */ marker('Computed', () => ({ computed: true, runGetter }));
