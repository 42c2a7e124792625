import type { Direction } from '../chain/errors.js';
import { anyStates, childrenOf, type StepNode } from '../chain/node.js';
import type { JsonSchema, SchemaTools, StepSchema } from '../chain/step-schema.js';
import type { DtoClass } from '../chain/values.js';
import { changesAt } from '../engine/inbound/nested.js';
import { isConstantDefault } from '../engine/instance/touched.js';
import type { Field, Settings } from '../engine/plan/types.js';
import { accepted, given, sequence } from './sequence.js';
import { allows, isJson, literal, NULL, union } from './union.js';

/** The document that a field is described for. */
export interface SchemaDocument extends Pick<SchemaTools, 'io' | 'target'> {
  /** `changes` are the settings that the steps around the class give it. */
  dto(Class: DtoClass, tags?: Record<string, JsonSchema>, changes?: Settings): JsonSchema;
  /** A mask leaves in place of the value, and no check holds for that. */
  readonly isMasked?: boolean;
}

/** What a step states. One that states nothing may give anything. */
export function describeStep(
  node: StepNode,
  direction: Direction,
  document: SchemaDocument,
  children = childrenOf(node),
): StepSchema {
  const { schema = { gives: {} }, runsStepsApart } = node.definition;
  const taken = [
    ...(runsStepsApart
      ? children.map((child) => describeStep(child, direction, document))
      : describeChain(children, direction, document)),
    ...reversed(children, direction, document),
  ];
  const dto: SchemaTools['dto'] = (Class, tags) => document.dto(Class, tags, node.site && changesAt(node.site));
  const tools = { ...document, dto, direction, taken, sequence, accepted, given, union, literal };
  const usual = typeof schema === 'function' ? schema(tools) : schema;
  const stated = node.strictForm ? { ...usual, accepts: node.strictForm.accepts, isExact: true } : usual;
  return document.isMasked ? { ...stated, checks: undefined } : stated;
}

/** In `ArrayOf(String), PerItem(), Assert.Email()` each item meets the steps of both, so the later describes them all. */
function describeChain(nodes: readonly StepNode[], direction: Direction, document: SchemaDocument): StepSchema[] {
  let earlier: StepNode[] = [];
  return nodes.map((node) => {
    const { handsOn, runsStepsApart, catchesRefusals, keepsType, acceptsNull } = node.definition;
    const isForEachPart = handsOn === 'parts' && !runsStepsApart;
    const children = [...(isForEachPart ? earlier : []), ...childrenOf(node)];
    const isCheck = keepsType && !acceptsNull;
    if (!isCheck) earlier = isForEachPart && !catchesRefusals ? children : [];
    return describeStep(node, direction, document, children);
  });
}

function reversed(nodes: readonly StepNode[], direction: Direction, { io }: SchemaDocument): StepSchema[] {
  if (io === 'input' || direction === 'outbound') return [];
  return nodes.flatMap(({ definition }) => ('reverseSchema' in definition && definition.reverseSchema) || []);
}

/** `initial` is what the initializer gave on another new instance. */
export function describeField(field: Field, initial: unknown, outer: SchemaDocument): JsonSchema {
  const document = { ...outer, isMasked: outer.io === 'output' && anyStates(field.inbound, 'secret') };
  const inbound = sequence(describeChain(field.inbound, 'inbound', document));
  const hasDefault = initial !== undefined && isJson(initial) && isConstantDefault(field, initial);
  const showsDefault = hasDefault && !anyStates(field.inbound, 'secret');
  if (document.io === 'input') {
    const schema = union([accepted(inbound), ...(field.nullable ? [NULL] : [])]);
    return showsDefault ? { ...schema, default: initial } : schema;
  }
  const held = sequence([inbound, { alsoGives: showsDefault ? [literal(initial)] : [] }]);
  const outbound = describeChain(field.outbound, 'outbound', document);
  const leaving = given(sequence([held, ...outbound, ...reversed(field.inbound, 'inbound', document)]));
  // Null skips the outbound steps.
  const mayBeNull =
    field.nullable === true ||
    [held, ...outbound]
      .flatMap(({ gives, alsoGives = [] }) => [gives, ...alsoGives])
      .some((one) => one?.type && allows({ type: one.type }, null));
  return union([leaving, ...(mayBeNull ? [NULL] : [])]);
}
