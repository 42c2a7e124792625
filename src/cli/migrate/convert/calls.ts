import { compat, main, replace, type Edit } from '../edit/code.js';
import type { Call } from '../read/calls.js';
import { Obstacle } from '../read/model.js';
import { isCast, originOf } from '../read/origins.js';
import { ancestorsOf, is, isFunction, parentOf, textOf } from '../source/ast.js';
import { byHand, checkOptions, listsWhatToHide, recall } from './casts.js';
import { hasChecks } from './nested.js';
import { optionOf } from './setting.js';
import { convertPair } from './validated-casts.js';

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
