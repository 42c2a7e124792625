import { didYouMean } from '../../chain/nearest.js';
import { checkClassName } from './class-names.js';
import { ANY, type BuiltIn, type TypeSpec } from './model.js';
import { quote } from '../quote.js';

const SPELLINGS: Record<Exclude<BuiltIn, 'any'>, string[]> = {
  string: ['string'],
  int: ['int', 'integer'],
  float: ['float', 'number'],
  bool: ['bool', 'boolean'],
  bigint: ['bigint'],
  date: ['date', 'datetime'],
  secret: ['secret'],
};

const TYPES = new Map<string, TypeSpec>([
  ...Object.entries(SPELLINGS).flatMap(([kind, spellings]) =>
    spellings.map((spelling) => [spelling, { kind: kind as BuiltIn, nullable: false }] as const),
  ),
  ['array', { kind: 'list', item: ANY, nullable: false }],
  ...['any', 'unknown', 'mixed'].map((spelling) => [spelling, ANY] as const),
]);

/** Reads `int`, `?string` or `ItemDto[]`. The `?` is about the field, never the items of its list. */
export function parseType(text: string): { type: TypeSpec; optional: boolean } {
  const [, mark, name, brackets = ''] = /^(\??)(\w+)((?:\[\])*)$/.exec(text.trim()) ?? [];
  if (name === undefined) throw new Error(`${quote(text)} is not a type. Write it as int, ?string or ItemDto[]`);
  let type = typeNamed(name);
  for (let level = 0; level < brackets.length / 2; level++) type = { kind: 'list', item: type, nullable: false };
  return mark ? { type: { ...type, nullable: true }, optional: true } : { type, optional: false };
}

function typeNamed(name: string): TypeSpec {
  const builtIn = TYPES.get(name.toLowerCase());
  if (builtIn) return builtIn;
  if (/^[A-Z]/.test(name)) return { kind: 'class', name: checkClassName(name), nullable: false };
  const advice = didYouMean(name, TYPES.keys()) || '. See castchain --help; a class name starts with a capital';
  throw new Error(`unknown type ${quote(name)}${advice}`);
}
