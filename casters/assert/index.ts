export { Email } from './Email.js';
export { In } from './In.js';
export { Length } from './Length.js';
export { Range } from './Range.js';
export { Regex } from './Regex.js';
export { That } from './That.js';
export { Url } from './Url.js';
export { Uuid } from './Uuid.js';
