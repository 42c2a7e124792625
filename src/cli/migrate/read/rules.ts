import type * as t from '@babel/types';
import { ancestorsOf, bare, is, isFunction, nodesIn, referencesIn, resultOf, textOf } from '../source/ast.js';
import { declarationOf, externalOf } from '../source/bindings.js';
import { expressionOf } from '../source/constants.js';
import { isIndifferent, loadsOldLibrary, nameIn, nestNameOf, oldNameOf, reachedFrom } from './libraries.js';
import { Obstacle, type Rule, type RuleKind } from './model.js';

const KINDS: Readonly<Record<string, RuleKind>> = {
  IsOptional: 'condition',
  ValidateIf: 'condition',
  IsDefined: 'defined',
  ValidateNested: 'nested',
  Allow: 'allow',
  Transform: 'Transform',
  Type: 'Type',
  Expose: 'Expose',
  Exclude: 'Exclude',
};

const NO_CHECKS = ['IsOptional', 'ValidateIf', 'ValidateNested', 'ValidatePromise', 'Allow', 'getMetadataStorage'];

/** An obstacle that does not show that the class uses either library. */
export class UnknownDecorator extends Obstacle {}

export const calleeOf = (node: t.Node): t.Node => (is(node, 'CallExpression') ? node.callee : node);

/** The rules that a decorator stands for. One that has nothing to do with either library has none. */
export function readDecorator(expression: t.Node, seen: readonly t.Node[] = []): Rule[] {
  const callee = calleeOf(expression);
  const shown = `@${textOf(callee)}`;
  const args = is(expression, 'CallExpression') ? expression.arguments : [];
  const name = oldNameOf(callee);
  if (name !== undefined) {
    const isCheck = nameIn('class-validator', callee) && name !== 'ValidatePromise';
    const kind = KINDS[name] ?? (isCheck ? 'check' : undefined);
    if (kind && callee !== expression && !args.some((arg) => is(arg, 'SpreadElement'))) {
      return [{ name, kind, call: expression, args }];
    }
    throw new Obstacle(expression, `${shown} has no counterpart in this form`, 'Convert the property by hand.');
  }
  if (nestNameOf(callee) === 'applyDecorators') return readAll(args, expression, seen);
  if (isIndifferent(callee)) return [];
  const declaration = declarationOf(is(callee, 'MemberExpression') && !declarationOf(callee) ? callee.object : callee);
  if (declaration) return readOwnDecorator(expression, declaration, seen);
  const origin = externalOf(callee)?.module;
  throw new UnknownDecorator(
    expression,
    `${shown}${origin ? ` from ${origin}` : ''} may add a check or a transform that would be lost`,
    'Install the dependencies, so that its package can be read, or convert the class by hand.',
  );
}

function readAll(parts: readonly t.Node[], whole: t.Node, seen: readonly t.Node[]): Rule[] {
  const rules = parts.map((part) => readDecorator(bare(part), seen));
  if (rules.flat().length > 0 && rules.some((some) => some.length === 0)) throw mixed(whole);
  // They are applied from first to last, and a stack from the bottom up.
  return rules.reverse().flat();
}

function readOwnDecorator(expression: t.Node, declaration: t.Node, seen: readonly t.Node[]): Rule[] {
  const start = is(declaration, 'Identifier') ? (ancestorsOf(declaration)[2] ?? declaration) : declaration;
  const isClass = (node: t.Node) => is(node, 'ClassDeclaration');
  const { declarations, externals } = reachedFrom(start, (next) => !isClass(next));
  if (declarations.some(loadsOldLibrary)) throw mixed(expression);
  const old = externals.filter(
    (node) => oldNameOf(node) && /^(?:[A-Z]|registerDecorator|getMeta)/.test(oldNameOf(node) ?? ''),
  );
  if (old.length === 0) return externals.some(mayDecorate) ? unknownInside(expression) : [];

  const onlyChecks = old.every((node) => !NO_CHECKS.includes(nameIn('class-validator', node) ?? 'IsOptional'));
  const body = seen.includes(declaration) ? undefined : shorthandOf(expression, declaration, onlyChecks);
  if (body) return readDecorator(body, [...seen, declaration]);
  const describes = externals.some((node) =>
    /^(?:Api[A-Z]|Field$|Prop$|\w*Column$)/.test(externalOf(node)?.name ?? ''),
  );
  const keepsMetadata = declarations.some((node) => textOf(node).includes('defineMetadata'));
  if (!onlyChecks || describes || keepsMetadata) throw mixed(expression);
  return [
    {
      name: 'custom',
      kind: 'check',
      call: expression,
      args: is(expression, 'CallExpression') ? expression.arguments : [],
    },
  ];
}

const mayDecorate = (node: t.Node) =>
  /^(?:Is|Validate|Transform)[A-Z]/.test(externalOf(node)?.name ?? '') && !isIndifferent(node);

function unknownInside(expression: t.Node): never {
  const reason = `@${textOf(calleeOf(expression))} uses another package, and may add a check that would be lost`;
  throw new UnknownDecorator(expression, reason, 'Convert the class by hand.');
}

/** A shorthand for a fixed stack of the libraries' own decorators stands for that stack. */
function shorthandOf(expression: t.Node, declaration: t.Node, onlyChecks: boolean): t.Node | undefined {
  const value =
    is(declaration, 'VariableDeclarator') && declaration.init ? expressionOf(declaration.init) : declaration;
  const isCalled = is(expression, 'CallExpression');
  const body = isCalled ? resultOf(value) : value;
  // Only a check can be kept as it is written. For the rest, a parameter that gets no argument is not in the way.
  const takesArguments =
    isFunction(value) && value.params.length > 0 && (onlyChecks || !isCalled || expression.arguments.length > 0);
  if (!is(body, 'CallExpression') || takesArguments) return undefined;
  if (nodesIn(body).some((node) => ['ValidateBy', 'Validate'].includes(oldNameOf(node) ?? ''))) return undefined;
  return referencesIn(body).some(oldNameOf) ? body : undefined;
}

function mixed(expression: t.Node): Obstacle {
  return new Obstacle(
    expression,
    `@${textOf(calleeOf(expression))} combines decorators in a way that cannot be followed`,
    'Write the decorators that it applies on the property itself, and run the command again.',
  );
}

/** Whether a check answers with a promise. Its decorator or its constraint class shows that. */
export const waits = (rule: Rule): boolean =>
  sourcesOf(rule).some((text) =>
    /\basync\s*:\s*true|\basync\s+validate\b|validate\s*:\s*async\b|\bPromise\b|\.then\(/.test(text),
  );

/** Whether a check looks at the object that its property belongs to. */
export const readsObject = (rule: Rule): boolean =>
  sourcesOf(rule).some((text) => /\.object\b|[{,]\s*object\s*[},][^(]*?[)=]/.test(text));

/** Whether a check asks class-validator which other rules there are. */
export const readsMetadata = (rule: Rule): boolean =>
  sourcesOf(rule).some((text) => text.includes('getMetadataStorage'));

function sourcesOf({ call }: Rule): string[] {
  const { declarations } = reachedFrom(call, (next) => !is(next, 'ClassDeclaration'));
  const classes = declarations.flatMap(referencesIn).flatMap((node) => constraintClasses(declarationOf(node)));
  const ownCode = declarations.filter((node) => node === call || referencesIn(node).some(oldNameOf));
  return [...ownCode, ...classes].map(textOf);
}

function constraintClasses(node: t.Node | undefined): t.Node[] {
  if (!is(node, 'ClassDeclaration') || !/validat/i.test(textOf(node))) return [];
  const parent = declarationOf(node.superClass);
  return [node, ...(parent === node ? [] : constraintClasses(parent))];
}
