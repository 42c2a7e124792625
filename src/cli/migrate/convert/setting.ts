import type * as t from '@babel/types';
import { isPlainRecord } from '../../../chain/values.js';
import type { Call } from '../read/calls.js';
import { classAround, classNamedBy, lineageOf, parentsOf } from '../read/classes.js';
import { nestNameOf } from '../read/libraries.js';
import { Obstacle, rulesOf, type Base, type SourceClass } from '../read/model.js';
import { classesInType } from '../read/origins.js';
import { propertiesOfClass, type Property } from '../read/properties.js';
import { calleeOf } from '../read/rules.js';
import type { Mention, Survey } from '../read/survey.js';
import { fileOf, is, isInside, referencesIn } from '../source/ast.js';
import { constantOf, expressionOf } from '../source/constants.js';
import type { Project } from '../source/project.js';
import { declaredTypeOf, type Implicit } from './types.js';

/** How the app used a class, which decides what its decorators did. */
export interface Setting {
  readonly implicit: Implicit | undefined;
  readonly excludesAll: boolean;
  /** The compiler may tell null from other values. Whether it does by default depends on its version. */
  readonly checksNull: boolean;
  /** Only exposed properties were read. */
  readonly isStripped: boolean;
  /** `PartialType` makes its properties optional in another class, which runs the same steps. */
  readonly isLoosened: boolean;
  /** A route takes it. */
  readonly isInput: boolean;
  /** The app or an ORM fills instances of it, with no cast. */
  readonly isMade: boolean;
  /** Instances also come from elsewhere than a route. */
  readonly isBuilt: boolean;
  /** Its instances may have gone through `instanceToPlain`. */
  readonly isSerialized: boolean;
  /** Its instances may be a response. */
  readonly mayLeave: boolean;
  /** The calls that cast into it, or into a class that holds or extends it. */
  readonly casts: readonly Call[];
  /** The mentions of it, and of the classes that hold or extend it. */
  readonly mentions: readonly Mention[];
}

/** One of the constant options of a call, at that place among its arguments. */
export function optionOf(call: t.Node | undefined, index: number, name: string): unknown {
  const options = is(call, 'CallExpression') ? constantOf(call.arguments[index]) : undefined;
  return isPlainRecord(options) ? options[name] : undefined;
}

export const shapesOutput = (read: SourceClass): boolean =>
  read.excludesAll ||
  [...propertiesOfClass(read).values()].some(
    ({ rules }) =>
      rulesOf(rules, 'Expose', 'Exclude').length > 0 ||
      rulesOf(rules, 'Transform').some(({ call }) => optionOf(call, 1, 'toPlainOnly')),
  );

/** The classes that a class's properties hold, if they count. `isNamed` tells a decorator's from a declared type's. */
export function classesHeldBy(
  read: SourceClass,
  counts: (held: SourceClass, property: Property, isNamed: boolean) => boolean,
): SourceClass[] {
  return [...propertiesOfClass(read).values()].flatMap((property) => [
    ...rulesOf(property.rules, 'Type', 'Transform')
      .flatMap(({ args }) => args.flatMap((arg) => referencesIn(expressionOf(arg))))
      .flatMap((node) => classNamedBy(node) ?? [])
      .filter((held) => counts(held, property, true)),
    ...classesInType(declaredTypeOf(property)).filter((held) => counts(held, property, false)),
  ]);
}

export function settingsOf(found: Survey, project: Project, isImplicit: boolean): Map<SourceClass, Setting> {
  const users = new Map([...found.classes.keys()].map((read) => [read, new Set<SourceClass>()]));
  const held = new Map(
    [...users.keys()].map((read) => [read, classesHeldBy(read, (_, __, isNamed) => isNamed || isImplicit)]),
  );
  for (const user of found.classes.keys()) {
    const reached = new Set([user]);
    for (const read of reached) {
      for (const next of [...lineageOf(read), ...(held.get(read) ?? [])]) reached.add(next);
      users.get(read)?.add(user);
    }
  }
  return new Map([...users].map(([read, all]) => [read, settingOf(read, [...all], found, project, isImplicit)]));
}

function loosenedBy(base: Base | undefined): SourceClass[] {
  if (!base || !('helper' in base)) return [];
  return base.optional ? parentsOf(base).flatMap(lineageOf) : base.sources.flatMap(loosenedBy);
}

const INPUT_DECORATORS = ['InputType', 'ArgsType', 'ApiSchema', 'ApiExtraModels'];

function settingOf(
  read: SourceClass,
  users: SourceClass[],
  found: Survey,
  project: Project,
  isImplicit: boolean,
): Setting {
  const { app } = found;
  const mentions = users.flatMap((user) => found.classes.get(user) ?? []);
  const has = (...uses: Mention['use'][]) => mentions.some(({ use }) => uses.includes(use));
  const calls = found.calls.filter(({ classes }) => classes.some((one) => users.includes(one)));
  const casts = calls.filter(({ purpose, node }) => purpose === 'cast' && !isInRule(node));
  const isInput = has('input');
  // An ORM, for one, makes instances of the classes that it decorates.
  const isManaged = users.some(({ node, decorators }) =>
    node.decorators?.some(
      (one) => !decorators.includes(one) && !INPUT_DECORATORS.includes(nestNameOf(calleeOf(one.expression)) ?? ''),
    ),
  );
  const isMade = isManaged || has('constructed', 'escapes');
  const isBuilt = isMade || casts.length > 0;

  const agreed = (option: string, forRoutes: boolean) => {
    const answers = new Set([
      ...casts.map(({ node }) => optionOf(node, 2, option) === true),
      ...(isInput ? [forRoutes] : []),
    ]);
    if (answers.size > 1 && casts[0]) {
      const reason = `it is cast both with and without ${option}`;
      read.obstacles.push(
        new Obstacle(casts[0].node, reason, 'Use the same option everywhere, or a class for each use.'),
      );
    }
    return answers.size === 0 ? forRoutes : answers.has(true);
  };
  const pipesStrip = app.pipes.some(
    ({ options }) => isPlainRecord(options?.transformOptions) && options.transformOptions.excludeExtraneousValues,
  );
  const stripsExtra = read.excludesAll || agreed('excludeExtraneousValues', pipesStrip);
  const { strict, strictNullChecks = strict } = project.compilerOptions(fileOf(read.node).path);

  const hasSerializer =
    app.serializers.length > 0 || found.calls.some(({ purpose, isBlind }) => purpose === 'output' && isBlind);
  const mayLeave = isBuilt || has('returned') || shapesOutput(read);
  // With no sign of how a class is used, its decorators are taken at their word.
  const isUnused = !isInput && calls.length === 0 && app.pipes.length === 0;
  return {
    implicit: agreed('enableImplicitConversion', isImplicit)
      ? { strictNullChecks: strictNullChecks === true }
      : undefined,
    excludesAll: read.excludesAll,
    checksNull: strictNullChecks !== false,
    isStripped: read.excludesAll || (stripsExtra && !has('constructed')),
    isLoosened: users.some(({ base }) => loosenedBy(base).includes(read)),
    isInput,
    isMade,
    isBuilt,
    isSerialized: isUnused || (hasSerializer && mayLeave) || calls.some(({ purpose }) => purpose === 'output'),
    mayLeave,
    casts,
    mentions,
  };
}

/** Whether a call is written inside a decorator that is converted with its class. */
export const isInRule = (node: t.Node): boolean =>
  classAround(node)?.members.some(({ decorators }) => decorators.some((one) => isInside(node, one))) ?? false;
