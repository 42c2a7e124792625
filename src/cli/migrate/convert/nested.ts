import type * as t from '@babel/types';
import { isPlainRecord } from '../../../chain/values.js';
import { quote } from '../../quote.js';
import { call, list, main, object } from '../edit/code.js';
import { classNamedBy } from '../read/classes.js';
import { isValidation, Obstacle, rulesOf, type Note, type Rule, type SourceClass } from '../read/model.js';
import { propertiesOfClass, type Property } from '../read/properties.js';
import { is, resultOf, textOf } from '../source/ast.js';
import { constantOf, expressionOf, propertiesOf } from '../source/constants.js';
import { strictStep } from './steps.js';
import type { Nested } from './chain.js';
import { optionsOf } from './checks.js';
import { messageEntry } from './messages.js';
import { castsIn, directionsOf } from './transforms.js';
import { declaredTypeOf, type Target } from './types.js';

export interface Nesting {
  readonly steps?: Nested;
  /** The classes that the steps cast into. */
  readonly holds: readonly SourceClass[];
  /** Whether they are a union, with another class for unknown tags. */
  readonly hasFallback?: boolean;
  readonly notes: readonly Note[];
}

const rulesOfClass = (read: SourceClass) => [...propertiesOfClass(read).values()].flatMap(({ rules }) => rules);

export const hasChecks = (read: SourceClass): boolean =>
  rulesOfClass(read).some(({ kind }) => ['check', 'defined', 'nested'].includes(kind));

/** Whether an instance that class-transformer made holds just what was sent, so that the plain object can stand for it. */
export function onlyCopies(read: SourceClass, seen: readonly SourceClass[] = []): boolean {
  const isPlain = (property: Property) => {
    if (property.initializer || rulesOf(property.rules, 'Transform', 'Expose', 'Exclude').length > 0) return false;
    return rulesOf(property.rules, 'Type').every(({ args: [type] }) => {
      const inner = classNamedBy(resultOf(type));
      return inner && (seen.includes(inner) || onlyCopies(inner, [...seen, read]));
    });
  };
  const hasCode = read.node.body.body.some((member) => is(member, 'ClassMethod'));
  return !hasCode && !read.excludesAll && [...propertiesOfClass(read).values()].every(isPlain);
}

const excludesKeys = (read: SourceClass) => read.excludesAll || rulesOf(rulesOfClass(read), 'Exclude').length > 0;

export function nestingOf(property: Property, target: Target, isStripped: boolean, isConditional: boolean): Nesting {
  const { key, rules } = property;
  const [validated] = rulesOf(rules, 'nested');
  const transforms = rulesOf(rules, 'Transform').filter((rule) => directionsOf(rule).inbound);
  const casts = transforms.flatMap(castsIn);
  const named = casts[0]?.arguments[0] ?? target.named;
  const union = target.rule && unionOf(target.rule);
  const holds = [named, ...(union?.members.values() ?? [])].flatMap((node) => classNamedBy(node) ?? []);
  const stop = (reason: string, advice: string) => new Obstacle(property.member.node, reason, advice);

  if (holds.length === 0) {
    if (!validated && casts.length === 0) return { holds, notes: [] };
    throw stop(
      `${key} has no @Type that names a class, so nothing inside it is validated`,
      'Add @Type, or remove @ValidateNested.',
    );
  }
  const castsOther = casts.some((cast) => classNamedBy(cast.arguments[0]) !== holds[0] || cast.arguments.length !== 2);
  if (castsOther || (transforms.length > 0 && casts.length === 0)) {
    throw stop(
      `a transform of ${key} works on instances of ${holds[0]?.name}`,
      'Write it as a step before or after Dto.',
    );
  }
  if (!validated && !isStripped && holds.every((read) => onlyCopies(read))) {
    const message = `${key} has no @ValidateNested, so the checks of ${holds[0]?.name} never ran on it. They still do not: add Dto or ArrayOf if they should.`;
    if (casts.length === 0)
      return { holds: [], notes: holds.some(hasChecks) ? [{ node: property.member.node, message }] : [] };
  }
  if (!validated && holds.some(hasChecks)) {
    throw stop(
      `${key} has no @ValidateNested, and castchain cannot cast a ${holds[0]?.name} without checking it`,
      'Add @ValidateNested.',
    );
  }
  if (isConditional && holds.some(excludesKeys)) {
    throw stop(
      `where the condition of ${key} is false, the keys that ${holds[0]?.name} excludes would get through`,
      'Use @IsOptional() in place of @ValidateIf.',
    );
  }
  const declared = declaredTypeOf(property);
  if (declared && /\b(?:Map|Set|Record)<|\[\]\[\]/.test(textOf(declared))) {
    throw stop(`${key} holds its objects in ${textOf(declared)}`, 'Write PerValue, PerItem or Collection by hand.');
  }
  const written = validated && optionsOf(validated, validated.args[0])?.get('message');
  const message = written && messageEntry(written, key, []);
  if (written && !message)
    throw stop(`the message of @ValidateNested on ${key} needs class-validator`, 'Make it plain text.');

  const type = named && `() => ${textOf(named)}`;
  const single: Nested = (isBare) => [
    isBare ? strictStep('Field', message, type ?? '') : call(main('Dto'), type, object(message)),
  ];
  return union ? unionNesting(union, named, message, property) : { steps: single, holds, notes: [] };
}

interface Union {
  readonly key: string;
  readonly members: ReadonlyMap<t.Node, t.Node>;
  readonly keepsKey: boolean;
}

function unionOf(rule: Rule): Union | undefined {
  const options = propertiesOf(rule.args[1]);
  const given = options?.get('discriminator');
  if (options && !given) return undefined;
  const discriminator = given && propertiesOf(given);
  const key = constantOf(discriminator?.get('property'));
  const subTypes = expressionOf(discriminator?.get('subTypes') ?? rule.call);
  const entries = (is(subTypes, 'ArrayExpression') ? subTypes.elements : []).map((element) => {
    const subType = element ? propertiesOf(element) : undefined;
    const [name, value] = [subType?.get('name'), subType?.get('value')];
    return name && value && classNamedBy(value) ? ([name, value] as const) : undefined;
  });
  if (typeof key !== 'string' || entries.length === 0 || !entries.every((entry) => entry !== undefined)) {
    throw new Obstacle(rule.call, 'the discriminator is not written out', 'Write DtoUnion by hand.');
  }
  return { key, members: new Map(entries), keepsKey: constantOf(options?.get('keepDiscriminatorProperty')) === true };
}

/** class-transformer falls back to the class that `@Type` names, where `DtoUnion` refuses an unknown tag. */
function unionNesting(
  union: Union,
  named: t.Node | undefined,
  message: string | undefined,
  property: Property,
): Nesting {
  const { key, members, keepsKey } = union;
  const { node } = property.member;
  const holds = [...members.values()].flatMap((member) => classNamedBy(member) ?? []);
  const fallback = classNamedBy(named);
  const tagRules = (read: SourceClass) => propertiesOfClass(read).get(key)?.rules.filter(isValidation) ?? [];
  if (!keepsKey && [...holds, fallback ?? []].flat().some((read) => tagRules(read).length > 0)) {
    throw new Obstacle(node, `${key} is checked, but removed before that`, 'Set keepDiscriminatorProperty.');
  }
  const tagOf = (name: t.Node) =>
    is(name, 'StringLiteral') ? name.value.replace(/^(?![a-z_]\w*$).*/is, quote) : `[${textOf(name)}]`;
  const classes = object(...[...members].map(([name, value]) => `${tagOf(name)}: () => ${textOf(value)}`));
  const step = call(main('DtoUnion'), quote(key), classes, object(message));
  const guarded =
    (steps: string[]): Nested =>
    (isBare) =>
      isBare ? [strictStep('Field', message, 'Object'), ...steps] : steps;

  if (!named || !fallback || !hasChecks(fallback)) {
    const unchecked = `${property.key} now refuses an unknown ${key}, which used to pass without any check.`;
    return { steps: guarded([step]), holds, notes: [{ node, message: unchecked }] };
  }
  const tags = [...members.keys()];
  if (
    tagRules(fallback).some((rule) =>
      allowsOnly(
        rule,
        tags.map((tag) => constantOf(tag)),
      ),
    )
  ) {
    return { steps: guarded([step]), holds, notes: [] };
  }
  const isKnown = `(item: any) => ${list(tags.map(textOf))}.includes(item?.[${quote(key)}])`;
  const other = call(main('Dto'), `() => ${textOf(named)}`, object(message));
  const steps = [call(main('SkipNextIf'), isKnown, list([other])), call(main('ApplyNextIf'), isKnown, list([step]))];
  return { steps: guarded(steps), holds: [...holds, fallback], hasFallback: true, notes: [] };
}

function allowsOnly({ name, args: [given] }: Rule, tags: readonly unknown[]): boolean {
  const allowed = ['IsIn', 'IsEnum'].includes(name) ? constantOf(given) : undefined;
  const values = isPlainRecord(allowed) ? Object.values(allowed) : allowed;
  return Array.isArray(values) && values.every((value) => typeof value === 'string' && tags.includes(value));
}
