import type * as t from '@babel/types';
import { ancestorsOf, bare, is, nodesIn, parentOf, type SourceFile } from '../source/ast.js';
import { declarationOf } from '../source/bindings.js';
import { isInOwnPipe } from './app.js';
import { classAround, classNamedBy } from './classes.js';
import { isInType, oldNameOf, withMember } from './libraries.js';
import type { SourceClass } from './model.js';
import { classesOfValue, classesPassedAs, isCast, originOf } from './origins.js';

type Purpose = 'cast' | 'validation' | 'output';

const PURPOSES: Readonly<Record<Purpose, RegExp>> = {
  cast: /^(?:plainTo|deserialize|getMetadataStorage$|TransformPlainTo)/,
  validation: /^(?:validate(?:Sync|OrReject)?|Validator)$/,
  output: /^(?:(?:Transform)?(?:[iI]nstance|[cC]lass)To|serialize$)/,
};

/** A use of one of the libraries' functions, such as `plainToInstance` or `validateSync`. */
export interface Call {
  readonly node: t.Node;
  readonly name: string;
  readonly purpose: Purpose;
  readonly classes: readonly SourceClass[];
  /** The places where the classes of a cast are named. */
  readonly names: readonly t.Node[];
  /** Whether it may also get classes other than those. */
  readonly isBlind: boolean;
  /** The call that validates what a cast gave, right after it. That one is no `Call` of its own. */
  readonly validation?: t.CallExpression;
}

export function readCalls(files: readonly SourceFile[]): { calls: Call[]; ownPipes: t.Node[] } {
  const found = files.flatMap((file) => file.references.map(withMember)).flatMap(asUse);
  const isPipe = ({ node }: Use) => is(node, 'CallExpression') && isInOwnPipe(node);
  const uses = found.filter((use) => !isPipe(use));
  const validations = new Map<t.Node, t.CallExpression>();
  for (const { node, purpose } of uses) {
    const cast = purpose === 'validation' && is(node, 'CallExpression') && castJustBefore(node);
    if (cast && !validations.has(cast)) validations.set(cast, node);
  }
  const paired = new Set<t.Node>(validations.values());
  return {
    calls: uses
      .filter(({ node }) => !paired.has(node))
      .map((use) => ({ ...use, ...subjectOf(use, files), validation: validations.get(use.node) })),
    ownPipes: found.filter((use) => isPipe(use) && use.purpose === 'validation').map(({ node }) => node),
  };
}

type Use = Pick<Call, 'node' | 'name' | 'purpose'>;

function asUse(reference: t.Node): Use[] {
  const name = oldNameOf(reference);
  const purpose = name && (Object.keys(PURPOSES) as Purpose[]).find((one) => PURPOSES[one].test(name));
  if (!purpose || isInType(reference)) return [];
  const parent = parentOf(reference);
  return [{ node: is(parent, 'CallExpression') && parent.callee === reference ? parent : reference, name, purpose }];
}

function subjectOf({ node, purpose }: Use, files: readonly SourceFile[]): Pick<Call, 'classes' | 'names' | 'isBlind'> {
  const subject = is(node, 'CallExpression') ? node.arguments[0] : undefined;
  if (!subject) return { classes: [], names: [], isBlind: true };
  const origin = originOf(subject);
  const classArgument = purpose === 'cast' ? subject : isCast(origin) ? origin.arguments[0] : undefined;
  const { names, isComplete } = classArgument
    ? classesPassedAs(classArgument, files)
    : { names: [], isComplete: false };
  const classes = classArgument ? names.flatMap((name) => classNamedBy(name) ?? []) : classesOfValue(subject);
  const isBlind = classArgument ? !isComplete : classes.length === 0;
  // A base class may work on its heirs through `this`.
  const around = isBlind && nodesIn(origin).some((one) => is(one, 'ThisExpression')) ? classAround(node) : undefined;
  return { classes: [...new Set(around ? [...classes, around] : classes)], names, isBlind };
}

export const statementOf = (node: t.Node): t.Node | undefined =>
  ancestorsOf(node).find((above) => is(parentOf(above), 'BlockStatement', 'Program', 'TSModuleBlock'));

/** With a statement in between, the instance might have changed before it is validated. */
function castJustBefore(validation: t.CallExpression): t.CallExpression | undefined {
  const [subject] = validation.arguments;
  const cast = subject && originOf(subject);
  if (!subject || !isCast(cast)) return undefined;
  if (cast === bare(subject)) return cast;
  const [declared, validated] = [statementOf(cast), statementOf(validation)];
  const block = declared && parentOf(declared);
  const statements: t.Node[] = is(block, 'BlockStatement', 'Program') ? block.body : [];
  const next = declared && statements[statements.indexOf(declared) + 1];
  // `try { await validateOrReject(dto); } catch` is the usual way to call that one.
  const isNext = next === validated || (is(next, 'TryStatement') && next.block.body[0] === validated);
  const isAlone = is(declared, 'VariableDeclaration') && declared.declarations.length === 1;
  return isNext && isAlone && declarationOf(subject) === declared.declarations[0] ? cast : undefined;
}
