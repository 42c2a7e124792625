export { castAndValidate, castAndValidateAsync } from './castAndValidate.js';
export { Constraint } from './Constraint.js';
export { OneOrMany } from './OneOrMany.js';
export { PartialType } from './PartialType.js';
export { toInstance } from './toInstance.js';
export { Transform } from './Transform.js';
export { ValidateIf } from './ValidateIf.js';
