import type * as t from '@babel/types';
import { isPlainRecord, type Values } from '../../../chain/values.js';
import type { App } from '../read/app.js';
import { lineageOf } from '../read/classes.js';
import { isValidation, Obstacle, rulesOf, type SourceClass } from '../read/model.js';
import { propertiesOfClass, type Property } from '../read/properties.js';
import type { Survey } from '../read/survey.js';
import { ancestorsOf, is, isInside } from '../source/ast.js';
import { constantOf } from '../source/constants.js';
import type { Conversion } from './class.js';
import { hasChecks } from './nested.js';
import { outOfOrder } from './order.js';
import { optionOf, shapesOutput, type Setting } from './setting.js';

/** What would be lost, or let through, if a class were converted although each of its decorators can be. */
export function dangersOf(read: SourceClass, conversion: Conversion, setting: Setting, found: Survey): Obstacle[] {
  const properties = [...propertiesOfClass(read).values()];
  return [
    vanishing(read, properties, setting, found.app),
    newlyAccepted(properties, conversion, setting, found.app),
    outOfOrder(conversion.fields),
    ownConstructor(read, setting),
    ...pipeOptions(setting, found.app),
    serializerOptions(properties, setting, found.app),
    ...blindCalls(read, setting, found),
    conversion.fields.size === 0 && read.obstacles.length === 0
      ? new Obstacle(
          read.node,
          'none of its properties would be a field',
          'Decorate the properties that it should read and write.',
        )
      : undefined,
  ].filter((danger) => danger !== undefined);
}

const listed = (properties: readonly Property[]) => {
  const keys = properties.map(({ key }) => key);
  return keys.length > 4 ? `${keys.slice(0, 3).join(', ')} and ${keys.length - 3} more` : keys.join(', ');
};

function vanishing(
  read: SourceClass,
  properties: readonly Property[],
  setting: Setting,
  app: App,
): Obstacle | undefined {
  const undecorated = properties.filter(({ rules }) => rules.length === 0);
  const [first] = undecorated;
  if (!first || setting.isStripped) return undefined;
  const wasStripped =
    app.whitelists === 'always' &&
    !setting.isBuilt &&
    !shapesOutput(read) &&
    undecorated.every(({ initializer }) => !initializer);
  if (wasStripped) return undefined;
  return new Obstacle(
    first.member.node,
    `${listed(undecorated)} would vanish from its output, having no decorator`,
    'Add @Allow() to each property that should stay, and @Exclude() to the others.',
  );
}

/** `whitelist` strips a property that only class-transformer knows. As a field it could be set by any sender. */
function newlyAccepted(
  properties: readonly Property[],
  { fields }: Conversion,
  setting: Setting,
  app: App,
): Obstacle | undefined {
  const stripped =
    (setting.isInput && app.whitelists !== 'never') ||
    setting.casts.some(({ validation }) => optionOf(validation, 1, 'whitelist'));
  const unlisted = properties.filter(
    ({ key, rules, member }) => fields.has(key) && !rules.some(isValidation) && is(member.node, 'ClassProperty'),
  );
  const [first] = unlisted;
  if (!stripped || !first) return undefined;
  const reason = `whitelist strips ${listed(unlisted)}, which castchain would accept`;
  return new Obstacle(
    first.member.node,
    reason,
    'Add @Allow() or a check if senders may set it, or remove its decorators.',
  );
}

/** Such a constructor often copies a whole entity, of which only the fields would leave. */
function ownConstructor(read: SourceClass, { mentions }: Setting): Obstacle | undefined {
  const members = lineageOf(read).flatMap(({ node }) => node.body.body);
  const constructor = members.find((member) => is(member, 'ClassMethod') && member.kind === 'constructor');
  if (!is(constructor, 'ClassMethod') || constructor.params.length === 0) return undefined;
  const isOptional = constructor.params.every(
    (one) => is(one, 'AssignmentPattern') || (is(one, 'Identifier') && one.optional),
  );
  const isConstructed = mentions.some(({ use }) => use === 'constructed');
  if (isOptional && (!isConstructed || read.excludesAll)) return undefined;
  return new Obstacle(
    constructor,
    'its constructor takes arguments',
    'Remove the constructor, and make instances with fromArray.',
  );
}

const CHANGING_OPTIONS = ['skipMissingProperties', 'skipNullProperties', 'skipUndefinedProperties', 'groups'];

/** The options by which class-transformer leaves properties out, `excludeExtraneousValues` and `groups` aside. */
const FILTERS = ['strategy', 'excludePrefixes', 'version', 'ignoreDecorators'];

function serializerOptions(properties: readonly Property[], { mayLeave }: Setting, app: App): Obstacle | undefined {
  const isAllExposed = properties.every(
    ({ key, rules }) => rulesOf(rules, 'Expose', 'Exclude').length > 0 && /^[a-z]/i.test(key),
  );
  const filtering = app.serializeOptions.find((node) => {
    const options = constantOf(node);
    return !isPlainRecord(options) || [...FILTERS, 'excludeExtraneousValues'].some((name) => options[name]);
  });
  if (!filtering || !mayLeave || isAllExposed) return undefined;
  return new Obstacle(
    filtering,
    'these options may hide properties of it that castchain would send',
    'Put @Expose() or @Exclude() on each property.',
  );
}

function pipeOptions({ isInput, mentions }: Setting, { pipes }: App): Obstacle[] {
  return pipes.flatMap(({ node, options, isGlobal }) => {
    const custom = options?.validateCustomDecorators === true && mentions.find(({ use }) => use === 'customInput');
    if (custom) {
      return new Obstacle(
        custom.node,
        'a decorator of the app gives it to a route, where CastPipe does not look',
        'Cast it in that decorator with fromArray.',
      );
    }
    const transforming: Values = isPlainRecord(options?.transformOptions) ? options.transformOptions : {};
    const option = CHANGING_OPTIONS.find((name) => options?.[name]) ?? FILTERS.find((name) => transforming[name]);
    const applies =
      isInput && (isGlobal || mentions.some((mention) => mention.use === 'input' && isNear(mention.node, node)));
    return option && applies
      ? new Obstacle(
          node,
          `its ValidationPipe has ${option}`,
          'Say that on the classes instead, as with @IsOptional() or PartialType.',
        )
      : [];
  });
}

/** Whether a pipe stands on the method or the controller of a parameter. One that is kept elsewhere may stand on any. */
function isNear(parameter: t.Node, pipe: t.Node): boolean {
  const owner = ancestorsOf(pipe).find((above) => is(above, 'ClassMethod', 'ClassDeclaration'));
  return !owner || !ancestorsOf(pipe).some((above) => is(above, 'Decorator')) || isInside(parameter, owner);
}

/** A call whose class cannot be told may get any class that the app makes or hands around. */
function blindCalls(read: SourceClass, { mentions, isMade }: Setting, { calls }: Survey): Obstacle[] {
  const isHandedOn = mentions.some(({ use }) => ['escapes', 'stored', 'customInput'].includes(use));
  const hasTransforms = [...propertiesOfClass(read).values()].some(
    ({ rules }) => rulesOf(rules, 'Transform').length > 0,
  );
  const mayGetIt = {
    cast: isHandedOn,
    validation: hasChecks(read) && (isHandedOn || isMade),
    output: shapesOutput(read) || (isMade && hasTransforms),
  };
  const reached = calls.filter(({ isBlind, purpose }) => isBlind && mayGetIt[purpose]);
  return reached.slice(0, 1).map(({ node, name }) => {
    const reason = `this ${name} may get it, and would no longer find its rules`;
    return new Obstacle(node, reason, 'Name the class in that call, or convert the call by hand.');
  });
}
