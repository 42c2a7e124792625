import { parseArgs } from 'node:util';
import { didYouMean } from '../chain/nearest.js';
import { checkClassName } from './make/class-names.js';
import { DEFAULT_DIR } from './help.js';
import { quote } from './quote.js';

type Source =
  | { readonly kind: 'arguments'; readonly className: string; readonly fields: readonly string[] }
  | { readonly kind: 'sample'; readonly className: string; readonly file: string }
  | { readonly kind: 'schema'; readonly className: string | undefined; readonly file: string };

export interface MakeCommand {
  readonly source: Source;
  readonly dir: string;
  readonly force: boolean;
}

const OPTIONS = {
  from: { type: 'string' },
  schema: { type: 'string' },
  dir: { type: 'string' },
  force: { type: 'boolean', short: 'f' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

export function parseCommand(args: readonly string[]): MakeCommand | 'help' | 'version' {
  checkOptions(args);
  const { values, positionals } = parseArgs({ args: [...args], options: OPTIONS, allowPositionals: true });
  const [verb, className, ...fields] = positionals;
  if (values.help || verb === 'help') return 'help';
  if (values.version) return 'version';
  if (verb !== 'make') {
    const problem = verb === undefined ? 'no command given' : `unknown command ${quote(verb)}`;
    throw new Error(`${problem}. Write castchain make <Class>, or see castchain --help`);
  }
  if (className !== undefined) checkClassName(className);
  return { source: sourceOf(className, fields, values), dir: values.dir ?? DEFAULT_DIR, force: values.force ?? false };
}

/** parseArgs lets a repeated or empty option pass, and its own messages run over several lines. */
function checkOptions(args: readonly string[]): void {
  const { tokens } = parseArgs({ args: [...args], options: OPTIONS, strict: false, tokens: true });
  const seen = new Set<string>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(OPTIONS, name)) {
      const known = Object.keys(OPTIONS).map((option) => `--${option}`);
      throw new Error(`unknown option ${rawName}${didYouMean(rawName, known) || '. See castchain --help'}`);
    }
    if (OPTIONS[name as keyof typeof OPTIONS].type === 'boolean') continue;
    if (!value || (!inlineValue && value.startsWith('-'))) throw new Error(`${rawName} needs a path`);
    if (seen.has(name)) throw new Error(`${rawName} is given twice`);
    seen.add(name);
  }
}

function sourceOf(className: string | undefined, fields: string[], files: { from?: string; schema?: string }): Source {
  const { from, schema } = files;
  if ([fields[0], from, schema].filter((given) => given !== undefined).length > 1) {
    throw new Error('give only one of field:type arguments, --from and --schema');
  }
  if (schema !== undefined) return { kind: 'schema', className, file: schema };
  if (className === undefined) throw new Error('make needs a class name, as in castchain make OrderDto');
  return from === undefined ? { kind: 'arguments', className, fields } : { kind: 'sample', className, file: from };
}
