import type * as t from '@babel/types';
import { isPlainRecord } from '../../../chain/values.js';
import { between, type Edit } from '../edit/code.js';
import { Obstacle, rulesOf, type SourceClass } from '../read/model.js';
import { propertiesOfClass } from '../read/properties.js';
import { endOf, startOf } from '../source/ast.js';
import { constantOf } from '../source/constants.js';

/** The options that make no difference, or that the converted classes or the new call stand for. */
const KNOWN_OPTIONS = [
  ...['enableImplicitConversion', 'excludeExtraneousValues', 'enableCircularCheck', 'exposeUnsetFields'],
  ...['whitelist', 'forbidNonWhitelisted', 'forbidUnknownValues', 'stopAtFirstError', 'validationError'],
];

export const byHand = (node: t.Node, reason: string, instead: string) =>
  new Obstacle(node, reason, `Change the call by hand to ${instead}, together with the class.`);

export const listsWhatToHide = (read: SourceClass) =>
  !read.excludesAll && [...propertiesOfClass(read).values()].some(({ rules }) => rulesOf(rules, 'Exclude').length > 0);

export function checkOptions(call: t.CallExpression, index: number, name: string): void {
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
export function recall(cast: t.CallExpression, callee: string, options?: string): Edit[] {
  const [, plain = cast, old] = cast.arguments;
  const renamed = between(cast, startOf(cast.callee), endOf(cast.typeParameters ?? cast.callee), callee);
  const rest = options ? `, ${options}` : '';
  return old || options ? [renamed, between(cast, endOf(plain), endOf(old ?? plain), rest)] : [renamed];
}
