import { MAKE_HELP } from './make/options.js';

export const HELP = MAKE_HELP;
