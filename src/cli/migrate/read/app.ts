import type * as t from '@babel/types';
import { isPlainRecord, type Values } from '../../../chain/values.js';
import { ancestorsOf, is, isMember, nodesIn, parentOf, textOf, type SourceFile } from '../source/ast.js';
import { externalOf } from '../source/bindings.js';
import { constantOf, UNKNOWN } from '../source/constants.js';
import { isTestPath } from '../source/files.js';
import { isInType, nestNameOf, oldNameOf } from './libraries.js';

export interface Pipe {
  readonly node: t.Node;
  readonly isGlobal: boolean;
  /** Undefined where they are not constant. */
  readonly options: Values | undefined;
}

/** How the app runs the two libraries, apart from its own calls. */
export interface App {
  readonly pipes: readonly Pipe[];
  readonly serializers: readonly t.Node[];
  /** The options that the app gives its serializers, where it gives some. */
  readonly serializeOptions: readonly t.Node[];
  /** The parameters that take a whole body as an array, which no pipe of either library can check. */
  readonly listBodies: readonly t.Node[];
  readonly swaggerSetups: readonly t.Node[];
  /** Whether the pipes strip properties that have no class-validator decorator. */
  readonly whitelists: 'always' | 'never' | 'sometimes';
}

/** Words that only files with a part of that set-up mention. */
export const APP_WORDS = ['ValidationPipe', 'ClassSerializerInterceptor', 'SerializeOptions', 'SwaggerModule', 'Body('];

export function readApp(files: readonly SourceFile[]): App {
  const references = files
    .filter(({ path }) => !isTestPath(path))
    .flatMap((file) => file.references.filter(({ name }) => APP_WORDS.some((word) => `${name}(`.includes(word))))
    .filter((node) => !isInType(node) && !is(parentOf(node), 'ExportSpecifier'));
  const named = (name: string) => references.filter((node) => nestNameOf(node) === name);
  const pipes = references.filter((node) => externalOf(node)?.name.endsWith('ValidationPipe')).map(readPipe);
  const isCall = (node: t.Node | undefined, method: string) => isMember(node) && textOf(node.property) === method;
  return {
    pipes,
    serializers: named('ClassSerializerInterceptor'),
    serializeOptions: [
      ...named('SerializeOptions').flatMap(argumentAt(0)),
      ...named('ClassSerializerInterceptor').flatMap(argumentAt(1)),
    ],
    listBodies: named('Body').filter(takesList),
    swaggerSetups: named('SwaggerModule').filter((node) => isCall(parentOf(node), 'createDocument')),
    whitelists: whitelisting(pipes),
  };
}

const argumentAt = (index: number) => (callee: t.Node) => {
  const parent = parentOf(callee);
  return (is(parent, 'CallExpression', 'NewExpression') && parent.callee === callee && parent.arguments[index]) || [];
};

function takesList(body: t.Identifier): boolean {
  const [call, , parameter] = ancestorsOf(body);
  const type = is(parameter, 'Identifier') && parameter.typeAnnotation ? textOf(parameter.typeAnnotation) : '';
  return is(call, 'CallExpression') && call.arguments.length === 0 && /^[^|]*\[\]$|^:\s*Array</.test(type);
}

function readPipe(node: t.Identifier): Pipe {
  const parent = parentOf(node);
  let given: unknown = {};
  if (is(parent, 'NewExpression')) given = constantOf(parent.arguments[0]) ?? {};
  if (is(parent, 'ClassDeclaration')) {
    const superCall = nodesIn(parent).find((inner) => is(inner, 'CallExpression') && is(inner.callee, 'Super'));
    given = is(superCall, 'CallExpression') ? constantOf(superCall.arguments[0]) : UNKNOWN;
  }
  const isGlobal = ancestorsOf(node).some(
    (above) =>
      (is(above, 'CallExpression') && textOf(above.callee).endsWith('useGlobalPipes')) ||
      (is(above, 'ObjectExpression') && /^\{\s*provide:\s*APP_PIPE/.test(textOf(above))),
  );
  return { node, isGlobal, options: isPlainRecord(given) ? given : undefined };
}

function whitelisting(pipes: readonly Pipe[]): App['whitelists'] {
  if (pipes.every(({ options }) => options && !options.whitelist)) return 'never';
  const global = pipes.filter(({ isGlobal }) => isGlobal);
  const deciding = global.length > 0 ? global : pipes;
  return deciding.every(({ options }) => options?.whitelist === true) ? 'always' : 'sometimes';
}

/** Whether a call stands in a pipe that the app wrote itself, after the example in Nest's manual. */
export function isInOwnPipe(call: t.CallExpression): boolean {
  const method = ancestorsOf(call).find((above) => is(above, 'ClassMethod'));
  const isTransform = is(method, 'ClassMethod') && textOf(method.key) === 'transform';
  return isTransform && textOf(method).includes('metatype') && oldNameOf(call.callee) !== undefined;
}
