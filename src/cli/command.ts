import { parseArgs, type ParseArgsConfig } from 'node:util';
import { didYouMean } from '../chain/nearest.js';

/** `needs` says what the value of an option is, where that is not a path. */
type Options = Record<string, NonNullable<ParseArgsConfig['options']>[string] & { needs?: string }>;

/** parseArgs lets a repeated or empty option pass, and its own messages run over several lines. */
export function parseCommand<const Known extends Options>(args: readonly string[], options: Known) {
  const { tokens } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  const seen = new Set<string>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    const option = Object.hasOwn(options, name) ? options[name] : undefined;
    if (!option) {
      const known = Object.keys(options).map((other) => `--${other}`);
      throw new Error(`unknown option ${rawName}${didYouMean(rawName, known) || '. See castchain --help'}`);
    }
    if (option.type === 'boolean') continue;
    if (!value || (!inlineValue && value.startsWith('-')))
      throw new Error(`${rawName} needs ${option.needs ?? 'a path'}`);
    if (seen.has(name) && !option.multiple) throw new Error(`${rawName} is given twice`);
    seen.add(name);
  }
  return parseArgs({ args: [...args], options, allowPositionals: true });
}
