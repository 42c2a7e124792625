import { parseCommand } from '../command.js';

export const MIGRATE_HELP = `Rewrites class-validator and class-transformer classes into castchain.

Usage:
  castchain migrate <files or folders>

It prints a diff and a summary, and changes nothing unless you add --write.

Options:
  --write                 change the files
  --implicit-conversion   the app's ValidationPipe has enableImplicitConversion
  -h, --help              show this text

Example:
  castchain migrate src --write
`;

const OPTIONS = {
  write: { type: 'boolean' },
  'implicit-conversion': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

export interface MigrateCommand {
  readonly targets: readonly string[];
  readonly writes: boolean;
  readonly isImplicit: boolean;
}

export function parseMigrate(args: readonly string[]): MigrateCommand | 'help' {
  const { values, positionals } = parseCommand(args, OPTIONS);
  if (values.help) return 'help';
  if (positionals.length === 0) throw new Error('migrate needs files or folders, as in castchain migrate src');
  return { targets: positionals, writes: values.write === true, isImplicit: values['implicit-conversion'] === true };
}
