import { quote } from '../../quote.js';
import { classNamesIn, type FieldSpec } from '../model.js';
import { Imports } from './imports.js';

/** What stands behind a class name: a DTO, a value object that is written now, or a file of the user's. */
export type ClassKind = 'dto' | 'value' | 'unknown';

/** A class that is no DTO, with the methods that the fields call on it. As a field's type it wraps its input unchecked. */
export function renderPlainClass(name: string, fields: readonly FieldSpec[], kindOf: (name: string) => ClassKind) {
  const statics = new Map<string, string>();
  const built = new Set<string>();
  for (const { type, factory, transformFrom, transformTo } of fields) {
    for (const { owner, name: called } of [transformFrom, transformTo].filter((one) => one !== undefined)) {
      if (owner === name) statics.set(called, method(`static ${called}(value: unknown): unknown`, 'return value;'));
    }
    const [product] = classNamesIn(type);
    if (factory?.owner !== name || product === undefined || statics.has(factory.name)) continue;
    built.add(product);
    statics.set(factory.name, factoryMethod(factory.name, product, kindOf(product)));
  }
  const holders = fields.filter(({ type }) => classNamesIn(type).includes(name));
  const members = holders.length > 0 ? valueMembers([...statics.values()], holders) : [...statics.values()];
  const imports = new Imports(name, [...built]).lines();
  return [...imports, ...(imports.length > 0 ? [''] : []), `export class ${name} {\n${members.join('\n')}}\n`].join(
    '\n',
  );
}

function factoryMethod(name: string, product: string, kind: ClassKind): string {
  const statement = {
    dto: `return ${product}.fromArray(value);`,
    value: `return new ${product}(value);`,
    unknown: `throw new Error(${quote(`${name} is not written yet`)});`,
  }[kind];
  return method(`static ${name}(${kind === 'unknown' ? '_' : ''}value: unknown): ${product}`, statement);
}

function valueMembers(statics: readonly string[], holders: readonly FieldSpec[]): string[] {
  const forms = new Set(holders.map(({ serialize }) => serialize));
  return [
    '  readonly value: unknown;\n',
    method('constructor(value: unknown)', 'this.value = value;'),
    ...statics,
    ...(forms.has('array') ? [method('toArray(): unknown', 'return this.value;')] : []),
    ...(forms.has('string') ? [method('toString(): string', 'return String(this.value);')] : []),
    method('toJSON(): unknown', 'return this.value;'),
  ];
}

function method(signature: string, statement: string): string {
  return `  ${signature} {\n    ${statement}\n  }\n`;
}
