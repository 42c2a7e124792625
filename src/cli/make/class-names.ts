import { pascalCase } from 'change-case';
import { quote } from '../quote.js';
import { isBaseClass } from './model.js';

const LONGEST_NAME = 120;
const LONGEST_PART = 36;
const LONGEST_STEM = 100;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)$/i;

/** The type by which generated source refers to a class without making the compiler emit it. */
export const INSTANCE_TYPE = 'InstanceType';

/** The name is also that of the file, so what passes here cannot leave the folder. */
export function checkClassName(name: string): string {
  if (!/^[A-Z]\w*$/.test(name) || name.length > LONGEST_NAME) {
    const rule = `A to Z first, then letters, digits or _, at most ${LONGEST_NAME} in all`;
    throw new Error(`${quote(name)} is not a class name (${rule})`);
  }
  const owner = ownerOf(name);
  if (owner) throw new Error(`the name ${name} belongs to ${owner}. Choose another, such as My${name}`);
  return name;
}

function ownerOf(name: string): string | undefined {
  // Its other exports are imported under an alias where they clash.
  if (isBaseClass(name)) return 'castchain';
  if (name in globalThis) return 'a JavaScript global';
  if (name === INSTANCE_TYPE) return 'TypeScript';
  return WINDOWS_DEVICE.test(name) ? 'a Windows device' : undefined;
}

/** Some file systems ignore case, so names are compared in this form. */
export function foldCase(name: string): string {
  return name.toLowerCase();
}

/** Names the classes inside a sample. Each starts as the root does, so that two samples can share a folder. */
export function nestedClassNamer(rootName: string): (path: readonly (string | number)[]) => string {
  const taken = new Set([foldCase(rootName)]);
  const stem = rootName.replace(/(?<=.)Dto$/i, '').slice(0, LONGEST_PART);
  const isFree = (name: string) => !taken.has(foldCase(name)) && !ownerOf(name);
  return (path) => {
    const words = path.flatMap((key, index) =>
      typeof key === 'string' ? [wordFor(key, typeof path[index + 1] === 'number')] : [],
    );
    const [short, long] = [1, 2].map((count) => stem + words.slice(-count).join(''));
    let name = isFree(`${short}Dto`) ? `${short}Dto` : `${long}Dto`;
    for (let number = 2; !isFree(name); number++) name = `${long}${number}Dto`;
    taken.add(foldCase(name));
    return name;
  };
}

/** Makes a class name of any text, such as `2fa-token` or `Date`, and never the same one twice. */
export function classNamer(): (text: string) => string {
  const taken = new Set<string>();
  return (text) => {
    const word = asWord(text).slice(0, LONGEST_STEM);
    const usable = /^[A-Z]/.test(word) ? word : `Schema${word}`;
    const stem = ownerOf(usable) ? `${usable}Dto` : usable;
    let name = stem;
    for (let number = 2; taken.has(foldCase(name)) || ownerOf(name); number++) name = `${stem}${number}`;
    taken.add(foldCase(name));
    return name;
  };
}

/** Text as it stands in a class name. What could be one already keeps its spelling. */
export function asWord(text: string): string {
  return /^[A-Z]\w*$/.test(text) ? text : inPascalCase(text);
}

function inPascalCase(text: string): string {
  const ascii = text.normalize('NFKD').replace(/\P{ASCII}/gu, '');
  return pascalCase(ascii, { locale: false, mergeAmbiguousCharacters: true });
}

export function wordFor(key: string, isList: boolean): string {
  const word = inPascalCase(key);
  return (isList ? singular(word) : word).slice(0, LONGEST_PART) || 'Item';
}

function singular(word: string): string {
  if (/(?:ss|us|is|[Ss]eries|[Nn]ews)$/.test(word)) return word;
  if (/(?:ss|x|ch|sh|tatus)es$/.test(word)) return word.slice(0, -2);
  return word.replace(/ies$/, 'y').replace(/s$/, '');
}
