import { DtoConfigError, type Place } from '../../chain/errors.js';
import { chainsOf, childrenOf, descend, hasWaitingStep, type StepNode } from '../../chain/node.js';
import { classWaits, isAwaited, plansHeldBy } from '../plan/nesting.js';
import type { Field } from '../plan/types.js';

/** Whether a step gives a DTO that waits. */
const givesWaitingDto = ({ definition }: StepNode): boolean => plansHeldBy(definition).some(classWaits);

/** Whether there is anything to wait for in a step, or in those that it took. */
export const nodeWaits = (node: StepNode): boolean =>
  descend([node]).some((one) => one.definition.wait ?? givesWaitingDto(one));

const everyLeaf = (node: StepNode, test: (leaf: StepNode) => unknown): boolean =>
  node.takes
    ? node.definition.handsOn !== undefined &&
      !node.definition.catchesRefusals &&
      childrenOf(node).every((child) => everyLeaf(child, test))
    : Boolean(test(node));

const isCheck = ({ definition, acceptsNull }: StepNode) => definition.keepsType && !acceptsNull && !definition.holds;
const hasParts = (node: StepNode) =>
  descend([node]).some((one) => one.definition.handsOn === 'parts' && nodeWaits(one));

/** Nothing may depend on what the second pass gives, since everything else runs in the first. */
export function checkPlacement(nodes: readonly StepNode[], place: Place): void {
  nodes.forEach((node, index) => {
    if (!nodeWaits(node)) return;
    const { name, definition } = node;
    const refuseIt = (problem: string) => {
      throw new DtoConfigError(problem, place);
    };
    if (node.takes && (!definition.handsOn || definition.catchesRefusals)) {
      refuseIt(
        `${name}${definition.handsOn ? ' with onError' : ''} cannot hold what waits. Move the step that waits to the end of the field's steps, or drop the guard.`,
      );
    }
    for (const steps of chainsOf(node)) checkPlacement(steps, place);
    const isStep = hasWaitingStep([node]);
    const mayFollow = (later: StepNode) =>
      isStep
        ? !hasParts(node) && !hasParts(later) && everyLeaf(later, (leaf) => leaf.definition.wait)
        : everyLeaf(later, isCheck);
    const misplaced = nodes.slice(index + 1).find((later) => !mayFollow(later));
    if (!misplaced) return;
    refuseIt(
      isStep
        ? `${misplaced.name} follows ${name}, which waits. Move the step that waits to the end of the field's steps.`
        : `${misplaced.name} follows a DTO that waits, where only checks may stand. Move it before ${name}, or into postLoad.`,
    );
  });
}

/** A comparison runs in the first pass. That is right for two ids that are both looked up, but not for an id and a value. */
export function checkComparisons(field: Field, fields: readonly Field[]): void {
  if (isAwaited(field)) return;
  for (const { name, definition } of descend(field.inbound)) {
    const { dependsOn } = (definition.marks ?? {}) as Pick<Field, 'dependsOn'>;
    const other = fields.find((one) => dependsOn?.includes(one.name) && isAwaited(one));
    if (!other) continue;
    const remedy = `Write DependsOn('${other.name}') and compare in Assert.Async, or in postLoad.`;
    throw new DtoConfigError(`${name} would see ${other.name} before it is looked up. ${remedy}`, field.place);
  }
}
