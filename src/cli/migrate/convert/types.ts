import type * as t from '@babel/types';
import { classNamedBy } from '../read/classes.js';
import { Obstacle, rulesOf, type Rule } from '../read/model.js';
import type { Property } from '../read/properties.js';
import { is, resultOf, textOf } from '../source/ast.js';
import { declarationOf, isGlobal } from '../source/bindings.js';
import { constantOf } from '../source/constants.js';
import { functionOf, keysReadBy } from './functions.js';

export const TO_DATE = '(value: string) => new Date(value)';

/** These do to a value just what class-transformer does, so `''` still becomes 0 and `'false'` true. */
const CONVERSIONS: Readonly<Record<string, string>> = {
  String: 'String',
  Number: 'Number',
  Boolean: 'Boolean',
  Date: TO_DATE,
};

/** What class-transformer made of a property's value: a primitive or a date, or an instance of a class. */
export interface Target {
  /** The function that makes the primitive or the date. */
  readonly conversion?: string;
  readonly named?: t.Node;
  readonly rule?: Rule;
}

export interface Implicit {
  readonly strictNullChecks: boolean;
}

export function targetOf(property: Property, implicit: Implicit | undefined): Target {
  const [rule] = rulesOf(property.rules, 'Type');
  if (rule?.args[0]) {
    const named = keysReadBy(rule.args[0])?.length === 0 ? resultOf(functionOf(rule.args[0])) : undefined;
    const global = [...Object.keys(CONVERSIONS), 'Object', 'Array'].find((name) => isGlobal(named, name));
    const declared = declaredTypeOf(property);
    if (global && converting(global).conversion && declared && holdsArrays(declared)) {
      const reason = `${property.key} holds its values in ${textOf(declared)}`;
      throw new Obstacle(rule.call, reason, 'Write one PerItem inside another by hand.');
    }
    if (global) return { ...converting(global), rule };
    if (classNamedBy(named)) return { named, rule };
    const reason = `@Type(${textOf(rule.args[0])}) names no class of this project`;
    throw new Obstacle(rule.call, reason, 'Write Field(Type) or Factory(Type, method) by hand.');
  }
  const type = declaredTypeOf(property);
  if (!type || !(rule ?? implicit)) return {};
  const emitted = emittedFor(type, implicit?.strictNullChecks ?? true);
  return typeof emitted === 'string' ? converting(emitted) : { named: emitted };
}

const holdsArrays = (type: t.Node) => /\]\[\]|Array<(?:Array<|[^<>]*\])/.test(textOf(type));

function converting(type: string): Target {
  return Object.hasOwn(CONVERSIONS, type) ? { conversion: CONVERSIONS[type] } : {};
}

export function declaredTypeOf({ member: { node } }: Property): t.Node | undefined {
  const annotation = 'typeAnnotation' in node ? node.typeAnnotation : undefined;
  return is(annotation, 'TSTypeAnnotation') ? annotation.typeAnnotation : undefined;
}

const KEYWORDS: Readonly<Record<string, string>> = {
  TSStringKeyword: 'String',
  TSTemplateLiteralType: 'String',
  TSNumberKeyword: 'Number',
  TSBooleanKeyword: 'Boolean',
};

/** The `design:type` that TypeScript emits for a type: the name of a global, or the node that names a class. */
function emittedFor(type: t.Node, strictNullChecks: boolean, depth = 0): string | t.Node {
  const inner = (part: t.Node) => (depth > 10 ? 'Object' : emittedFor(part, strictNullChecks, depth + 1));
  const common = (all: (string | t.Node)[]) => (new Set(all).size === 1 && all[0]) || 'Object';
  const ofValue = (value: unknown) =>
    typeof value === 'string' ? 'String' : typeof value === 'boolean' ? 'Boolean' : 'Number';
  if (is(type, 'TSParenthesizedType')) return inner(type.typeAnnotation);
  if (is(type, 'TSLiteralType')) return ofValue(constantOf(type.literal));
  if (is(type, 'TSUnionType')) {
    return common(
      type.types.filter((part) => strictNullChecks || !is(part, 'TSNullKeyword', 'TSUndefinedKeyword')).map(inner),
    );
  }
  if (!is(type, 'TSTypeReference')) return KEYWORDS[type.type] ?? 'Object';
  const declaration = declarationOf(type.typeName);
  if (is(declaration, 'TSTypeAliasDeclaration')) return inner(declaration.typeAnnotation);
  if (is(declaration, 'TSEnumDeclaration'))
    return common(declaration.members.map((one) => ofValue(constantOf(one.initializer))));
  if (is(declaration, 'ClassDeclaration')) return type.typeName;
  return Object.keys(CONVERSIONS).find((name) => isGlobal(type.typeName, name)) ?? 'Object';
}
