import type * as t from '@babel/types';
import { bare, is, parentOf, textOf } from '../source/ast.js';
import { declarationOf, externalOf } from '../source/bindings.js';
import { constantOf, keyOf, propertiesOf } from '../source/constants.js';
import { MAPPED_TYPES, nameIn, nestNameOf } from './libraries.js';
import {
  attempt,
  Obstacle,
  type Base,
  type MappedType,
  type MemberNode,
  type Rule,
  type SourceClass,
} from './model.js';
import { calleeOf, readDecorator, UnknownDecorator } from './rules.js';

const known = new WeakMap<t.Class, SourceClass>();

/** The project's class that an expression or a type names. */
export function classNamedBy(node: t.Node | null | undefined): SourceClass | undefined {
  const declaration = declarationOf(node);
  return is(declaration, 'ClassDeclaration') ? readClass(declaration) : undefined;
}

export function readClass(node: t.Class): SourceClass {
  const cached = known.get(node);
  if (cached) return cached;
  const name = node.id?.name ?? 'an unnamed class';
  const read: SourceClass = {
    node,
    name,
    members: [],
    excludesAll: false,
    decorators: [],
    isDecorated: false,
    obstacles: [],
  };
  known.set(node, read);
  for (const member of node.body.body.flatMap(membersIn)) readMember(member, read);
  readClassDecorators(read);
  const { superClass } = node;
  if (superClass) read.base = attempt([read], () => readBase(superClass, read));
  if (!is(node, 'ClassDeclaration') || !node.id) {
    read.obstacles.push(new Obstacle(node, 'its uses cannot be followed', 'Declare it as `class Name {}`.'));
  }
  return read;
}

/** The classes that a class is made from, through `extends` and mapped types. */
export function parentsOf(base: Base | undefined): SourceClass[] {
  if (!base) return [];
  return 'helper' in base ? base.sources.flatMap(parentsOf) : [base];
}

export const lineageOf = (read: SourceClass): SourceClass[] => [read, ...parentsOf(read.base).flatMap(lineageOf)];

/** Whether a class has or inherits a decorator of either library. */
export const usesOldLibraries = (read: SourceClass): boolean => lineageOf(read).some(({ isDecorated }) => isDecorated);

function membersIn(node: t.Node): MemberNode[] {
  if (is(node, 'ClassMethod') && node.kind === 'constructor') {
    return node.params.filter((param) => is(param, 'TSParameterProperty'));
  }
  return is(node, 'ClassProperty', 'ClassMethod', 'ClassAccessorProperty') ? [node] : [];
}

function readMember(node: MemberNode, owner: SourceClass): void {
  const rules: Rule[] = [];
  const decorators: t.Decorator[] = [];
  const unknown: Obstacle[] = [];
  for (const decorator of node.decorators ?? []) {
    try {
      const found = readDecorator(decorator.expression);
      rules.push(...found);
      if (found.length > 0) decorators.push(decorator);
      if (externalOf(calleeOf(decorator.expression))?.module.startsWith('castchain')) unknown.push(hasBoth(decorator));
    } catch (error) {
      if (!(error instanceof Obstacle)) throw error;
      unknown.push(error);
      // A controller's method may be decorated with something that serializes, which does not make it a DTO.
      owner.isDecorated ||= !(error instanceof UnknownDecorator) && is(node, 'ClassProperty');
    }
  }
  owner.isDecorated ||= rules.length > 0;
  owner.obstacles.push(...unknown);
  if (is(node, 'ClassMethod') || ('static' in node && node.static)) {
    if (rules.length === 0) return;
  }
  const key = is(node, 'TSParameterProperty')
    ? textOf(node.parameter).replace(/[^\w$].*/s, '')
    : (keyOf(node.key, node.computed) ?? textOf(node.key));
  owner.members.push({ key, node, rules, decorators });
}

const hasBoth = (node: t.Node) =>
  new Obstacle(node, 'it has castchain steps beside the old decorators', 'Finish converting it by hand.');

function readClassDecorators(read: SourceClass): void {
  const names = [];
  for (const decorator of read.node.decorators ?? []) {
    const callee = calleeOf(decorator.expression);
    const name = nameIn('class-transformer', callee);
    if (name) {
      names.push(name);
      read.decorators.push(decorator);
    } else if (nameIn('class-validator', callee) !== 'ValidatorConstraint') {
      const rules = attempt([read], () => readDecorator(decorator.expression));
      if (rules?.length)
        read.obstacles.push(
          new Obstacle(decorator, 'a decorator of the class adds checks', 'Move them to `postLoad`.'),
        );
    }
  }
  read.isDecorated ||= names.length > 0;
  read.excludesAll = names.includes('Exclude') && !names.includes('Expose');
}

function readBase(expression: t.Node, heir: SourceClass): Base {
  const node = bare(expression);
  const parent = classNamedBy(node);
  if (parent && !lineageOf(parent).includes(heir)) return parent;
  if (isMappedType(node)) return readMappedType(node, heir);
  const reason = `it extends ${textOf(calleeOf(node))}, whose properties and checks cannot be read`;
  throw new Obstacle(node, reason, 'Convert the class by hand.');
}

const isMappedType = (node: t.Node | undefined): node is t.CallExpression =>
  is(node, 'CallExpression') && MAPPED_TYPES.includes(nestNameOf(node.callee) ?? '');

function readMappedType(call: t.CallExpression, heir: SourceClass): MappedType {
  const helper = nestNameOf(call.callee) ?? '';
  const [first, second] = call.arguments;
  const given = helper === 'IntersectionType' ? call.arguments : [first ?? call];
  const mapped = { helper, call, sources: given.map((source) => readBase(source, heir)), keeps: () => true };
  const keep = (reason: string, advice: string) => {
    heir.obstacles.push(new Obstacle(call, reason, advice));
    return mapped;
  };
  if (externalOf(call.callee)?.module === '@nestjs/graphql') {
    return keep(
      `GraphQL's ${helper} also copies the GraphQL fields, which castchain's does not`,
      'Write the fields out in the class.',
    );
  }
  if (helper === 'IntersectionType') return mapped;
  if (helper === 'PartialType') {
    const options = propertiesOf(second);
    const skipsNull = constantOf(options?.get('skipNullProperties')) ?? true;
    if (!options || typeof skipsNull !== 'boolean')
      return keep('the options of PartialType are not constant', 'Write them out.');
    return {
      ...mapped,
      optional: { name: skipsNull ? 'IsOptional' : 'IsOmissible', kind: 'condition', call, args: [] },
    };
  }
  const keys = constantOf(second);
  if (!Array.isArray(keys) || !keys.every((key) => typeof key === 'string')) {
    return keep(`the keys of ${helper} are not constant`, 'Write them out.');
  }
  return { ...mapped, keys, keeps: (key) => keys.includes(key) === (helper === 'PickType') };
}

/** The class whose body or `extends` clause holds a node. */
export function classAround(node: t.Node | undefined): SourceClass | undefined {
  if (!node) return undefined;
  return is(node, 'ClassDeclaration', 'ClassExpression') ? readClass(node) : classAround(parentOf(node));
}
