import type * as t from '@babel/types';
import { isPlainRecord } from '../../../chain/values.js';
import { between, compat, main, object, replace, type Edit } from '../edit/code.js';
import { statementOf, type Call } from '../read/calls.js';
import { oldNameOf } from '../read/libraries.js';
import { Obstacle, rulesOf, type SourceClass } from '../read/model.js';
import { isCast, originOf } from '../read/origins.js';
import { propertiesOfClass } from '../read/properties.js';
import {
  ancestorsOf,
  bare,
  endOf,
  fileOf,
  is,
  isFunction,
  isInside,
  parentOf,
  referencesIn,
  startOf,
  textOf,
} from '../source/ast.js';
import { declarationOf } from '../source/bindings.js';
import { constantOf } from '../source/constants.js';
import { hasChecks } from './nested.js';
import { optionOf } from './setting.js';

/** The options that make no difference, or that the converted classes or the new call stand for. */
const KNOWN_OPTIONS = [
  ...['enableImplicitConversion', 'excludeExtraneousValues', 'enableCircularCheck', 'exposeUnsetFields'],
  ...['whitelist', 'forbidNonWhitelisted', 'forbidUnknownValues', 'stopAtFirstError', 'validationError'],
];

const byHand = (node: t.Node, reason: string, instead: string) =>
  new Obstacle(node, reason, `Change the call by hand to ${instead}, together with the class.`);

/** The edits that make a call work on converted classes. `waits` says that one of them has an asynchronous check. */
export function convertCall(found: Call, waits: boolean): Edit[] {
  const { node, name, purpose, classes, validation } = found;
  if (purpose === 'validation') throw byHand(node, `${name} checks an instance that was made earlier`, 'tryFromArray');
  if (purpose === 'output') return convertOutput(found);
  if (!isCast(node) || found.isBlind) throw byHand(node, `this ${name} cannot be rewritten for it alone`, 'fromArray');
  checkOptions(node, 2, name);
  if (validation) return convertPair(node, validation, classes, waits);
  if (classes.some(hasChecks)) {
    throw byHand(
      node,
      `${name} makes an instance without validating it right away, and castchain always validates`,
      'fromArray',
    );
  }
  if (classes.some(listsWhatToHide) && !optionOf(node, 2, 'excludeExtraneousValues')) {
    throw new Obstacle(
      node,
      `${name} copies keys that the class does not declare, which would vanish`,
      'Declare them with @Expose(), and set excludeExtraneousValues.',
    );
  }
  const isOne = is(node.arguments[1], 'ObjectExpression');
  return recall(node, isOne ? main('fromArray') : compat('toInstance'));
}

const listsWhatToHide = (read: SourceClass) =>
  !read.excludesAll && [...propertiesOfClass(read).values()].some(({ rules }) => rulesOf(rules, 'Exclude').length > 0);

function checkOptions(call: t.CallExpression, index: number, name: string): void {
  const options = constantOf(call.arguments[index]) ?? {};
  if (!isPlainRecord(options) || call.arguments.length < index)
    throw byHand(call, `the options of ${name} are not constant`, 'tryFromArray');
  const [option] =
    Object.entries(options).find(([key, value]) =>
      KNOWN_OPTIONS.includes(key) ? typeof value === 'symbol' : value !== false,
    ) ?? [];
  if (option) throw byHand(call, `${name} has the option ${option}`, 'tryFromArray');
}

/** Gives a cast another callee and other options. Its class and its input stay as they are written. */
function recall(cast: t.CallExpression, callee: string, options?: string): Edit[] {
  const [, plain = cast, old] = cast.arguments;
  const renamed = between(cast, startOf(cast.callee), endOf(cast.typeParameters ?? cast.callee), callee);
  const rest = options ? `, ${options}` : '';
  return old || options ? [renamed, between(cast, endOf(plain), endOf(old ?? plain), rest)] : [renamed];
}

function convertPair(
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
  if (bare(subject) === cast && !rejects) {
    const [open, close] = waits ? ['(', ')'] : ['', ''];
    const around = [
      between(cast, startOf(result), startOf(cast), open),
      between(cast, endOf(cast), endOf(result), `${close}.errors`),
    ];
    return [...around, ...recall(cast, callee, options)];
  }
  const declarator = ancestorsOf(cast).find((above) => is(above, 'VariableDeclarator'));
  const isInlineFunction = ancestorsOf(validation).find(isFunction) !== ancestorsOf(cast).find(isFunction);
  if (
    !declarator ||
    !is(declarator.id, 'Identifier') ||
    !declarator.init ||
    bare(subject) === cast ||
    isInlineFunction
  ) {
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
function takeErrors(result: t.Node, rejects: boolean, instance: t.Node): { errors: string; edits: Edit[] } {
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
  const scope = ancestorsOf(instance).find(isFunction) ?? fileOf(result).program;
  const taken = new Set([
    ...referencesIn(scope).map(({ name }) => name),
    ...(textOf(scope).match(/(?<=(?:const|let|var) )\w+/g) ?? []),
  ]);
  const id = is(instance, 'VariableDeclarator') ? textOf(instance.id).replace(/\W.*/s, '') : '';
  let errors = `${id}Errors`;
  while (taken.has(errors)) errors += '_';
  if (!rejects) return { errors, edits: [replace(result, errors)] };
  if (!is(holder, 'ExpressionStatement') || holder !== statement)
    throw byHand(result, 'this validateOrReject is not a statement of its own', 'fromArray');
  return { errors, edits: [replace(result, `if (${errors}.length > 0) throw ${errors}`)] };
}

/** `toOutboundArray` gives dates as text and takes one instance, so it stands in only where JSON is made of one. */
function convertOutput({ node, name }: Call): Edit[] {
  const [subject, options] = is(node, 'CallExpression') ? node.arguments : [];
  const parent = parentOf(node);
  const method = ancestorsOf(node).find(isFunction);
  const becomesJson =
    (is(parent, 'CallExpression') && /(?:^JSON\.stringify|\.json|\.send)$/.test(textOf(parent.callee))) ||
    (is(parent, 'ReturnStatement') &&
      is(method, 'ClassMethod') &&
      textOf(method.key) === 'toJSON' &&
      !method.returnType);
  const isOne = subject && is(originOf(subject), 'ThisExpression', 'NewExpression');
  if (!is(node, 'CallExpression') || !name.endsWith('ToPlain') || options || !isOne || !becomesJson) {
    throw byHand(
      node,
      `${name} would no longer find its rules`,
      name.endsWith('ToPlain') ? 'toOutboundArray, which gives dates as text' : 'fromArray',
    );
  }
  return [replace(node.callee, main('toOutboundArray'))];
}
