import { parseXml, XmlElement, XmlError, XmlText } from '@rgrove/parse-xml';
import { within } from '../../mistake.js';
import { quote } from '../../quote.js';
import { classNamer } from '../class-names.js';
import type { Description } from '../model.js';
import { classesFromSchema } from './schema.js';

const FLAGS = ['required', 'lazy', 'collection', 'associative', 'immutable', 'readonlyProperties'];
const NUMBERS = ['minLength', 'maxLength', 'min', 'max'];
const FLAG_VALUES = new Map([
  ...['true', '1'].map((text) => [text, true] as const),
  ...['false', '0', ''].map((text) => [text, false] as const),
]);

export function isXml(text: string): boolean {
  return /^\s*<[?!a-z]/i.test(text);
}

/** Reads the XML of php-collective/dto, which has the keys of the command's own format as attributes. */
export function classesFromXml(text: string): Description {
  const root = rootOf(text);
  if (root?.name !== 'dtos') throw new Error(`expected <dtos> as the root element, not <${root?.name}>`);
  const nameFor = classNamer();
  const renamed = new Map<string, string>();
  const classes = new Map<string, unknown>();
  childrenOf(root, 'dto').forEach((dto, index) => {
    const { name, ...attributes } = dto.attributes;
    if (!name) throw new Error(`dto ${index + 1}: name is missing`);
    if (renamed.has(name)) throw new Error(`the class ${name} is described twice`);
    const className = nameFor(name);
    renamed.set(name, className);
    const fields = within(name, () => childrenOf(dto, 'field').map(fieldOf));
    classes.set(className, new Map([...recordOf(attributes), ['fields', fields]]));
  });
  const description = classesFromSchema(classes, { isOptional: true, isAllText: true, renamed });
  const changes = [...renamed].filter(([name, className]) => name !== className);
  const notes = changes.map(([name, className]) => `${quote(name)} cannot name a class, so it is ${className}`);
  return { ...description, notes: [...notes, ...description.notes] };
}

function rootOf(text: string): XmlElement | null {
  const refusal = 'has a DTD or an entity of its own, which is refused. Remove it, and write the text out';
  try {
    const document = parseXml(text.trimStart(), { preserveDocumentType: true });
    if (document.children.some(({ type }) => type === 'doctype')) throw new Error(refusal);
    return document.root;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const line = error.line + text.slice(0, text.indexOf('<')).split('\n').length - 1;
    const reason = error.message.slice(0, error.message.indexOf(' (line '));
    throw new Error(`line ${line}: ${reason.includes('Named entity') ? refusal : reason}`, { cause: error });
  }
}

function fieldOf(field: XmlElement): Map<string, unknown> {
  childrenOf(field);
  return recordOf(field.attributes);
}

/** Refuses any other content, which would be lost. */
function childrenOf(parent: XmlElement, name?: string): XmlElement[] {
  return parent.children.flatMap((child) => {
    if (child instanceof XmlText && child.text.trim() !== '') throw new Error(`unexpected text in <${parent.name}>`);
    if (!(child instanceof XmlElement)) return [];
    if (child.name === name) return [child];
    throw new Error(`unexpected <${child.name}> in <${parent.name}>`);
  });
}

function recordOf(attributes: Readonly<Record<string, string>>): Map<string, unknown> {
  const own = Object.entries(attributes).filter(([key]) => !/^(?:xmlns$|xmlns:|xsi:)/.test(key));
  return new Map(own.map(([key, text]) => [key, valueOf(key, text)]));
}

/** Text that is not of the right kind stays, so that its key is named in the error. */
function valueOf(key: string, text: string): unknown {
  if (FLAGS.includes(key) || (key === 'deprecated' && /^(?:true|false)$/.test(text)))
    return FLAG_VALUES.get(text) ?? text;
  return NUMBERS.includes(key) && /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/.test(text) ? Number(text) : text;
}
