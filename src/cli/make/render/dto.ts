import { quote } from '../../quote.js';
import type { FitsClass } from '../fits.js';
import { allFieldsOf, classesUsedBy, type ClassSpec, type KeyChoice, type NamedField } from '../model.js';
import { declaredType } from './declared-type.js';
import { Imports } from './imports.js';
import { initializer } from './initializer.js';
import { arrayOf, docComment, indent, literal } from './literal.js';
import { decoratorsOf, type StepScope } from './steps.js';

/** What a class must know about the classes that it refers to. */
export interface Neighbours {
  readonly isDto: (className: string) => boolean;
  readonly importsBack: (className: string) => boolean;
  readonly fitsClass: FitsClass;
}

export function renderDto(spec: ClassSpec, neighbours: Neighbours): string {
  const { name, options, keyChoices = [] } = spec;
  const imports = new Imports(name, classesUsedBy(spec));
  const propertyOf = (key: string) => allFieldsOf(spec).find((field) => field.key === key)?.name;
  const scope = { ...neighbours, imports, className: name, propertyOf, isStrictClass: options?.strict === true };
  const members = spec.fields.map((field) => renderField(field, scope));
  if (keyChoices.length > 0) members.push(renderPostLoad(keyChoices, scope));
  const body = members.map((member) => `\n${indent(member)}\n`).join('');
  const declaration = [
    ...docComment(spec),
    ...(options ? [`@${imports.call('DtoOptions', literal(options))}`] : []),
    `export class ${name} extends ${spec.parent ?? imports.use(spec.base ?? 'BaseDto')} {${body}}`,
  ];
  return [...imports.lines(), '', ...declaration, ''].join('\n');
}

function renderField(field: NamedField, scope: StepScope & Neighbours): string {
  const decorators = decoratorsOf(field, scope).map((step) => `@${step}`);
  return [...docComment(field), ...decorators, `${renderProperty(field, scope)};`].join('\n');
}

function renderProperty(field: NamedField, { imports, importsBack, fitsClass }: StepScope & Neighbours): string {
  const { name, optional, defaultValue, overrides } = field;
  const type = declaredType(field, imports, importsBack);
  const start = overrides ? `override ${name}` : name;
  if (defaultValue !== undefined) {
    return `${start}: ${type} = ${initializer(field.type, defaultValue, imports, fitsClass)}`;
  }
  // The compiler wants an initializer where a field is declared again.
  if (overrides) return `${start}${optional ? '?' : ''}: ${type} = undefined as never`;
  return `${start}${optional ? '?' : '!'}: ${type}`;
}

function renderPostLoad(choices: readonly KeyChoice[], { imports, propertyOf }: StepScope): string {
  const isSet = (key: string) => `this.${propertyOf(key)} !== undefined`;
  const statements = choices.map(({ sets, isExclusive }) => {
    const count = `${arrayOf(sets.map((keys) => keys.map(isSet).join(' && ')))}.filter(Boolean).length`;
    const message = `needs ${isExclusive ? 'exactly' : 'at least'} one of: ${sets.map((keys) => keys.join(' and ')).join(', ')}`;
    return `if (${count} ${isExclusive ? '!== 1' : '=== 0'}) {\n  return ${imports.call('fail', quote(message))};\n}`;
  });
  return `override postLoad(): unknown {\n${indent([...statements, 'return undefined;'].join('\n'))}\n}`;
}
