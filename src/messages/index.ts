export { de } from './languages/de.js';
export { en } from './languages/en.js';
export { es } from './languages/es.js';
export { fr } from './languages/fr.js';
export { zh } from './languages/zh.js';
