import type * as t from '@babel/types';
import { between, compat, NEW_LINE, object, replace, type Edit } from '../edit/code.js';
import { statementOf } from '../read/calls.js';
import { oldNameOf } from '../read/libraries.js';
import type { SourceClass } from '../read/model.js';
import {
  ancestorsOf,
  bare,
  endOf,
  fileOf,
  is,
  isFunction,
  isInside,
  nodesIn,
  parentOf,
  startOf,
  textOf,
} from '../source/ast.js';
import { declarationOf } from '../source/bindings.js';
import { remembered } from '../source/remembered.js';
import { byHand, checkOptions, listsWhatToHide, recall } from './casts.js';
import { optionOf } from './setting.js';

/** The edits that make one call of a cast and the validation that follows it. */
export function convertPair(
  cast: t.CallExpression,
  validation: t.CallExpression,
  classes: readonly SourceClass[],
  waits: boolean,
): Edit[] {
  const name = oldNameOf(validation.callee) ?? '';
  checkOptions(validation, 1, name);
  const flags = ['whitelist', 'forbidNonWhitelisted'].filter((flag) => optionOf(validation, 1, flag));
  const whitelists =
    flags.includes('whitelist') ||
    optionOf(cast, 2, 'excludeExtraneousValues') ||
    classes.every((read) => read.excludesAll);
  const options = object(
    whitelists ? 'whitelist: true' : undefined,
    flags.length === 2 && 'forbidNonWhitelisted: true',
  );
  const awaited = parentOf(validation);
  const isAsync = name !== 'validateSync';
  const problem =
    (isAsync && !is(awaited, 'AwaitExpression') && `the result of ${name} is not awaited at once`) ||
    (waits && !isAsync && `${name} skips its asynchronous checks, which castchain never does`) ||
    (!whitelists &&
      classes.some((read) => read.excludesAll || listsWhatToHide(read)) &&
      'it excludes some keys and copies all others') ||
    (/constraints[!?]?\.(?:is|min|max|array|matches)|constraints\)\s*\.to/.test(fileOf(cast).text) &&
      'this file reads errors by the names of the old constraints');
  if (problem) throw byHand(validation, problem, 'tryFromArray');

  const callee = waits ? `await ${compat('castAndValidateAsync')}` : compat('castAndValidate');
  const result = isAsync && awaited ? awaited : validation;
  const [subject = cast] = validation.arguments;
  const rejects = name === 'validateOrReject';
  if (bare(subject) === cast) {
    const [open, close] = aroundInline(result, rejects, waits);
    return [
      between(cast, startOf(result), startOf(cast), open),
      between(cast, endOf(cast), endOf(result), close),
      ...recall(cast, callee, options),
    ];
  }
  const declarator = ancestorsOf(cast).find((above) => is(above, 'VariableDeclarator'));
  const isInlineFunction = ancestorsOf(validation).find(isFunction) !== ancestorsOf(cast).find(isFunction);
  if (!declarator || !is(declarator.id, 'Identifier') || !declarator.init || isInlineFunction) {
    throw byHand(validation, `this ${name} is not a statement of its own`, 'fromArray');
  }
  const { errors, edits } = takeErrors(result, rejects, declarator);
  const isUsed = fileOf(cast).references.some((one) => !isInside(one, subject) && declarationOf(one) === declarator);
  const isExported = ancestorsOf(declarator).some((above, level) => level === 1 && is(above, 'ExportNamedDeclaration'));
  const pattern = object((isUsed || isExported) && binding('instance', declarator.id.name), binding('errors', errors));
  return [
    between(cast, startOf(declarator), startOf(cast), `${pattern} = `),
    between(cast, endOf(cast), endOf(declarator), ''),
    ...recall(cast, callee, options),
    ...edits,
  ];
}

const binding = (key: string, name: string) => (key === name ? key : `${key}: ${name}`);

/** The variable that will hold the errors, and the edits that put it in the place of the validation. */
function takeErrors(
  result: t.Node,
  rejects: boolean,
  instance: t.VariableDeclarator,
): { errors: string; edits: Edit[] } {
  const holder = parentOf(result);
  const statement = statementOf(result);
  const sibling = statementOf(instance);
  const isOwnConstant =
    is(statement, 'VariableDeclaration') &&
    statement.kind === 'const' &&
    statement.declarations.length === 1 &&
    statement.declarations[0] === holder &&
    sibling &&
    parentOf(statement) === parentOf(sibling);
  if (!rejects && isOwnConstant && is(holder, 'VariableDeclarator') && is(holder.id, 'Identifier')) {
    return { errors: holder.id.name, edits: [replace(statement, '')] };
  }
  const errors = freeName(`${textOf(instance.id).replace(/\W.*/s, '')}Errors`, result);
  return { errors, edits: [replace(result, rejects ? rejection(errors, result) : errors)] };
}

/** The text before and after a cast that was the validation's argument. */
function aroundInline(result: t.Node, rejects: boolean, waits: boolean): [open: string, close: string] {
  if (!rejects) return waits ? ['(', ').errors'] : ['', '.errors'];
  const errors = freeName('errors', result);
  return [`const ${object(binding('errors', errors))} = `, `;${NEW_LINE}${rejection(errors, result)}`];
}

function rejection(errors: string, result: t.Node): string {
  if (parentOf(result) === statementOf(result) && is(parentOf(result), 'ExpressionStatement')) {
    return `if (${errors}.length > 0) throw ${errors}`;
  }
  throw byHand(result, 'this validateOrReject is not a statement of its own', 'fromArray');
}

/** A name that the function around a call does not use, and that no other call in it is given. */
function freeName(wanted: string, call: t.Node): string {
  const scope = ancestorsOf(call).find(isFunction) ?? fileOf(call).program;
  const taken = namesIn(scope);
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}${count}`;
  taken.add(name);
  return name;
}

const namesIn = remembered(
  (scope: t.Node) => new Set(nodesIn(scope).flatMap((node) => (is(node, 'Identifier') ? [node.name] : []))),
  new WeakMap(),
);
