import { MAKE_HELP } from './make/options.js';
import { MIGRATE_HELP } from './migrate/options.js';

export const HELP = `${MAKE_HELP}\n${MIGRATE_HELP}`;
