import { isObject } from '../../../chain/values.js';
import { quote } from '../../quote.js';
import { partsOf, type Check, type FieldSpec, type Method, type TypeSpec } from '../model.js';
import type { Imports } from './imports.js';
import { arrayOf, literal, objectOf } from './literal.js';

export interface StepScope {
  readonly imports: Imports;
  readonly className: string;
  readonly propertyOf: (key: string) => string | undefined;
  readonly isDto: (className: string) => boolean;
  /** The class has the option `strict`, so no step needs its own. */
  readonly isStrictClass: boolean;
}

interface Scope extends StepScope {
  readonly factory?: Method;
  readonly needsStrict?: boolean;
}

const CASTERS = {
  string: ['Str'],
  // The default mode would cut a fraction off in silence.
  int: ['Integer', quote('exact')],
  float: ['Floating'],
  bool: ['Bool'],
  bigint: ['BigInteger'],
  date: ['DateTime'],
  day: ['DateOnly'],
} satisfies Record<string, [name: string, ...args: string[]]>;

/** The decorators of a field, without their `@`. */
export function decoratorsOf(field: FieldSpec, scope: StepScope): string[] {
  const { type, factory, mapFrom, mapTo, serialize, transformFrom, transformTo } = field;
  const { imports } = scope;
  return [
    mapFrom && imports.call('MapFrom', ...mapFrom.map(quote)),
    mapTo !== undefined && imports.call('MapTo', literal(mapTo)),
    presenceOf(field, scope),
    type.nullable && imports.call('Nullable'),
    field.lazy && imports.call('Lazy'),
    transformFrom && imports.call('TransformFrom', callbackFor(transformFrom)),
    ...stackedSteps(type, { ...scope, factory }),
    field.collection && imports.call('Collection', '{ fallback: (items) => items }'),
    serialize && imports.call('Serialize', quote(serialize)),
    transformTo && imports.call('TransformTo', callbackFor(transformTo)),
  ].filter((step) => typeof step === 'string');
}

function presenceOf({ optional, defaultValue, requiredWith = [] }: FieldSpec, scope: StepScope): string | false {
  const { imports, className, propertyOf } = scope;
  if (requiredWith.length === 0) return optional && defaultValue === undefined && imports.call('Optional');
  const test = requiredWith.map((key) => `dto.${propertyOf(key)} !== undefined`).join(' || ');
  return imports.call('Required', `{ when: (dto: ${className}) => ${test} }`);
}

/** The method may be the user's own, with any type of parameter. */
function callbackFor({ owner, name }: Method): string {
  return `(value) => ${owner}.${name}(value as never)`;
}

/** Among decorators, a modifier that takes one step stands above it. */
function stackedSteps(type: TypeSpec, scope: Scope): string[] {
  if (!('item' in type) || stepsOf(type.item, scope).length > 1) return stepsOf(type, scope);
  return withChecks(type, [eachStep(type, undefined, scope), ...stackedSteps(type.item, scope)], scope);
}

function stepsOf(type: TypeSpec, scope: Scope): string[] {
  return withChecks(type, [casterOf(type, scope)], scope);
}

function withChecks({ kind, checks = [] }: TypeSpec, casters: readonly string[], { imports }: Scope): string[] {
  // These are about what was sent: the text of a date, or items that still have all their keys.
  const comesFirst = ({ name }: Check) => name === 'Unique' || kind === 'day' || (kind === 'date' && name !== 'Range');
  const render = (check: Check) => {
    const args =
      check.name === 'That'
        ? [`(value: ${check.takes}) => ${check.test}`, quote(check.message)]
        : check.args.map(literal);
    return `${imports.use('Assert')}.${check.name}(${args.join(', ')})`;
  };
  const last = checks.filter((check) => !comesFirst(check));
  return [...checks.filter(comesFirst).map(render), ...casters, ...last.map(render)];
}

function casterOf(type: TypeSpec, scope: Scope): string {
  const { imports } = scope;
  switch (type.kind) {
    case 'list':
    case 'dictionary':
      return eachStep(type, arrayOf(stepsOf(type.item, scope)), scope);
    case 'tuple':
      return imports.call('Tuple', arrayOf(type.items.map((item) => positionStep(item, scope))));
    case 'class':
      return classStep(type.name, scope);
    case 'tagged': {
      const classes = objectOf([...type.classes].map(([tag, name]) => [tag, `() => ${name}`]));
      return imports.call('DtoUnion', quote(type.key), classes);
    }
    case 'union': {
      // Or else `'007'` would become 7, or 7 would become `'7'`.
      const needsStrict = !scope.isStrictClass && partsOf(type).some(({ kind }) => kind === 'string');
      const members = type.members.map((member) => oneStep(member, { ...scope, needsStrict }));
      return imports.call('FirstOf', arrayOf(members));
    }
    case 'enum':
      if (type.values.some(isObject)) return `${imports.use('Assert')}.In(${literal(type.values)})`;
      return imports.call('Enum', literal(type.values));
    case 'secret':
      return imports.call('Field', imports.use('Secret'));
    case 'object':
      return imports.call('Field', 'Object');
    case 'any':
      return imports.call('Field', quote('any'));
    case 'never':
      return `${imports.use('Assert')}.That(() => false, ${quote(type.nullable ? 'expected null' : 'is not allowed')})`;
    default: {
      const [name, mode]: readonly [string, string?] = CASTERS[type.kind];
      const strict = mode ? [mode, '{ strict: true }'] : ['{ strict: true }'];
      return imports.call(name, ...(scope.needsStrict ? strict : [mode]));
    }
  }
}

function eachStep({ kind, item }: TypeSpec & { item: TypeSpec }, steps: string | undefined, { imports }: Scope) {
  return imports.call(kind === 'list' ? 'PerItem' : 'PerValue', steps, item.nullable && '{ nullable: true }');
}

function oneStep(type: TypeSpec, scope: Scope): string {
  const [first = '', ...more] = stepsOf(type, scope);
  return more.length === 0 ? first : scope.imports.call('Wrap', arrayOf([first, ...more]));
}

/** `Tuple` has no option for null, but lets it pass at a position that has a fallback of null. */
function positionStep(type: TypeSpec, scope: Scope): string {
  if (!type.nullable) return oneStep(type, scope);
  const { imports } = scope;
  const allowNull = [imports.call('Field', quote('any')), imports.call('FailTo', 'null')];
  if (type.kind === 'any') return imports.call('Wrap', arrayOf(allowNull));
  const unlessNull = imports.call('SkipNextIf', '(value) => value === null', arrayOf(stepsOf(type, scope)));
  return imports.call('Wrap', arrayOf([...allowNull, unlessNull]));
}

function classStep(name: string, { imports, factory, isDto }: Scope): string {
  // Always deferred, since a later edit may close a cycle.
  const deferred = `() => ${name}`;
  if (!factory) return imports.call(isDto(name) ? 'Dto' : 'Field', deferred);
  return imports.call('Factory', deferred, factory.owner === name ? quote(factory.name) : callbackFor(factory));
}
