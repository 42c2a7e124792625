import type { FieldSpec } from './model.js';

/** A class that wraps its input unchecked, with the methods that `factory` and `serialize` call on it. */
export function renderValueObject(name: string, uses: readonly FieldSpec[]): string {
  const factories = [...new Set(uses.flatMap(({ factory }) => factory ?? []))];
  const forms = new Set(uses.map(({ serialize }) => serialize));
  const members = [
    '  readonly value: unknown;\n',
    method('constructor(value: unknown)', 'this.value = value;'),
    ...factories.map((factory) => method(`static ${factory}(value: unknown): ${name}`, `return new ${name}(value);`)),
  ];
  if (forms.has('array')) members.push(method('toArray(): unknown', 'return this.value;'));
  if (forms.has('string')) members.push(method('toString(): string', 'return String(this.value);'));
  members.push(method('toJSON(): unknown', 'return this.value;'));
  return `export class ${name} {\n${members.join('\n')}}\n`;
}

function method(signature: string, statement: string): string {
  return `  ${signature} {\n    ${statement}\n  }\n`;
}
