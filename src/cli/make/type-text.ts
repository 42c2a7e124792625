import { didYouMean } from '../../chain/nearest.js';
import { quote } from '../quote.js';
import { checkClassName } from './class-names.js';
import { ANY, type BuiltIn, type TypeSpec } from './model.js';
import { unionOf } from './union.js';

const SPELLINGS = {
  string: ['string'],
  int: ['int', 'integer'],
  float: ['float', 'number'],
  bool: ['bool', 'boolean'],
  bigint: ['bigint'],
  date: ['date', 'datetime', '\\datetime', '\\datetimeimmutable', '\\datetimeinterface'],
  secret: ['secret'],
} satisfies Partial<Record<BuiltIn, string[]>>;

const TYPES = new Map<string, TypeSpec>([
  ...Object.entries(SPELLINGS).flatMap(([kind, spellings]) =>
    spellings.map((spelling) => [spelling, { kind: kind as BuiltIn, nullable: false }] as const),
  ),
  ['array', { kind: 'list', item: ANY, nullable: false }],
  ...['any', 'unknown', 'mixed'].map((spelling) => [spelling, ANY] as const),
]);

// With a capital, these are the names of classes.
const LOWER_CASE_TYPES = new Map<string, TypeSpec>([
  ['null', { kind: 'never', nullable: true }],
  ['object', { kind: 'object', nullable: false }],
]);

/** The classes that a file describes under a name that they could not keep, by that name. */
export type Renamed = ReadonlyMap<string, string>;

/** Reads `int`, `?string`, `ItemDto[]` or `int|string`. The `?` is about the field, never the items of its list. */
export function parseType(text: string, renamed: Renamed = new Map()): { type: TypeSpec; optional: boolean } {
  const optional = text.trim().startsWith('?');
  const read = (written: string): TypeSpec => {
    const [, group, name = '', brackets = ''] = /^(?:\(([^()]+)\)|([\w\\/]+))((?:\[\])*)$/.exec(written.trim()) ?? [];
    if (group === undefined && (name === '' || (name.includes('/') && !renamed.has(name)))) {
      throw new Error(`${quote(text)} is not a type. Write it as int, ?string, ItemDto[] or int|string`);
    }
    let type = group === undefined ? typeNamed(name, renamed) : unionOf(group.split('|').map(read));
    for (let level = 0; level < brackets.length / 2; level++) type = { kind: 'list', item: type, nullable: false };
    return type;
  };
  const type = unionOf(splitUnion(text.trim().slice(Number(optional))).map(read));
  return { type: optional ? { ...type, nullable: true } : type, optional };
}

/** Splits at each `|` that is not inside parentheses. */
function splitUnion(text: string): string[] {
  const members: string[] = [];
  for (const piece of text.split('|')) {
    const last = members.at(-1) ?? '';
    const isInside = last.includes('(') && !last.includes(')');
    members.push(isInside ? `${members.pop()}|${piece}` : piece);
  }
  return members;
}

function typeNamed(name: string, renamed: Renamed): TypeSpec {
  const own = renamed.get(name);
  if (own !== undefined) return { kind: 'class', name: own, nullable: false };
  const builtIn = TYPES.get(name.toLowerCase()) ?? LOWER_CASE_TYPES.get(name);
  if (builtIn) return builtIn;
  if (/^[A-Z\\]/.test(name))
    return { kind: 'class', name: classNamed(name), foreign: name.includes('\\'), nullable: false };
  const advice = didYouMean(name, TYPES.keys()) || '. See castchain --help; a class name starts with a capital';
  throw new Error(`unknown type ${quote(name)}${advice}`);
}

/** The name of a class, without a PHP namespace. */
export function classNamed(name: string): string {
  return checkClassName(name.slice(name.lastIndexOf('\\') + 1));
}
