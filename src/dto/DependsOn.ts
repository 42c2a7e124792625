import { expectArgument } from '../chain/options.js';
import { marker, someNames, type Names } from '../engine/declare/markers.js';
import { CROSS_FIELD } from '../engine/inbound/cross-field.js';

/** Casts the field after these others, so that its steps find them in `context.dto`. It is skipped if one was refused. */
export const DependsOn = /* @__PURE__ */ marker('DependsOn', (...fields: Names) => {
  expectArgument('its fields', fields, someNames);
  return { ...CROSS_FIELD, dependsOn: fields };
});
