import { INSTANCE_TYPE } from './class-names.js';
import { classesUsedBy, type BuiltIn, type ClassSpec, type NamedField, type TypeSpec } from './model.js';
import { quote } from '../quote.js';

/** What a class must know about the classes that it refers to. */
export interface Neighbours {
  isDto(className: string): boolean;
  importsBack(className: string): boolean;
}

type StepCall = readonly [name: string, args?: string];

const LINE_WIDTH = 100;

const BUILT_INS: Record<BuiltIn, { step: StepCall; declared: string; imports?: string }> = {
  string: { step: ['Str'], declared: 'string' },
  // The default mode would cut a fraction off in silence.
  int: { step: ['Integer', quote('exact')], declared: 'number' },
  float: { step: ['Floating'], declared: 'number' },
  bool: { step: ['Bool'], declared: 'boolean' },
  bigint: { step: ['BigInteger'], declared: 'bigint' },
  date: { step: ['DateTime'], declared: 'Date' },
  secret: { step: ['Field', 'Secret'], declared: 'Secret', imports: 'Secret' },
  any: { step: ['Field', quote('any')], declared: 'unknown' },
};

/** The same type as the class, but `emitDecoratorMetadata` does not read the class before its module has run. */
export function indirectType(className: string): string {
  return `${INSTANCE_TYPE}<typeof ${className}>`;
}

export function renderDto(spec: ClassSpec, neighbours: Neighbours): string {
  const imported = new Set(['BaseDto']);
  const members = spec.fields.map((field) => {
    const steps = stepsOf(field, neighbours);
    for (const name of [...steps.map(([step]) => step), ...importsOf(field.type)]) imported.add(name);
    const decorators = steps.map(([name, args = '']) => `  @${name}(${args})\n`).join('');
    return `${decorators}  ${field.name}${field.optional ? '?' : '!'}: ${declaredType(field.type, neighbours)};\n`;
  });
  const siblings = classesUsedBy(spec).filter((name) => name !== spec.name);
  return [
    importLine([...imported].sort(), 'castchain'),
    ...siblings.sort().map((name) => importLine([name], `./${name}.js`)),
    '',
    `export class ${spec.name} extends BaseDto {${members.map((member) => `\n${member}`).join('')}}`,
    '',
  ].join('\n');
}

function importLine(names: readonly string[], module: string): string {
  const line = `import { ${names.join(', ')} } from ${quote(module)};`;
  if (line.length <= LINE_WIDTH || names.length === 1) return line;
  return `import {\n${names.map((name) => `  ${name},\n`).join('')}} from ${quote(module)};`;
}

function importsOf(type: TypeSpec): string[] {
  if (type.kind === 'list') return importsOf(type.item);
  const name = type.kind === 'class' ? undefined : BUILT_INS[type.kind].imports;
  return name ? [name] : [];
}

function stepsOf({ type, optional, factory, serialize, mapFrom, mapTo }: NamedField, neighbours: Neighbours) {
  const steps: StepCall[] = [];
  if (mapFrom) steps.push(['MapFrom', mapFrom.map(quote).join(', ')]);
  if (mapTo !== undefined) steps.push(['MapTo', mapTo === null ? 'null' : quote(mapTo)]);
  if (optional) steps.push(['Optional']);
  if (type.nullable) steps.push(['Nullable']);
  steps.push(...castersOf(type, factory, neighbours));
  if (serialize) steps.push(['Serialize', quote(serialize)]);
  return steps;
}

function castersOf(type: TypeSpec, factory: string | undefined, neighbours: Neighbours): StepCall[] {
  if (type.kind === 'list') {
    return [['PerItem', type.item.nullable ? '{ nullable: true }' : ''], ...castersOf(type.item, factory, neighbours)];
  }
  if (type.kind !== 'class') return [BUILT_INS[type.kind].step];
  // Always deferred, since a later edit may close a cycle.
  const deferred = `() => ${type.name}`;
  if (factory) return [['Factory', `${deferred}, ${quote(factory)}`]];
  return [[neighbours.isDto(type.name) ? 'Dto' : 'Field', deferred]];
}

function declaredType(type: TypeSpec, neighbours: Neighbours): string {
  const isCyclic = type.kind === 'class' && neighbours.importsBack(type.name);
  return withNull(type, isCyclic ? indirectType(type.name) : plainType(type));
}

function plainType(type: TypeSpec): string {
  if (type.kind === 'class') return type.name;
  if (type.kind !== 'list') return BUILT_INS[type.kind].declared;
  const item = plainType(type.item);
  return showsNull(type.item) ? `(${withNull(type.item, item)})[]` : `${item}[]`;
}

function withNull(type: TypeSpec, declared: string): string {
  return showsNull(type) ? `${declared} | null` : declared;
}

function showsNull({ kind, nullable }: TypeSpec): boolean {
  return nullable && kind !== 'any';
}
