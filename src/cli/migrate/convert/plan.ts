import type * as t from '@babel/types';
import type { Edit } from '../edit/code.js';
import type { Call } from '../read/calls.js';
import { lineageOf, parentsOf } from '../read/classes.js';
import { attempt, Obstacle, rulesOf, type Note, type SourceClass } from '../read/model.js';
import type { Property } from '../read/properties.js';
import type { Survey } from '../read/survey.js';
import { fileOf, isInside } from '../source/ast.js';
import type { Project } from '../source/project.js';
import { convertCall } from './calls.js';
import { convertClass, type Conversion } from './class.js';
import { onlyCopies } from './nested.js';
import { dangersOf } from './safety.js';
import { classesHeldBy, isInRule, settingsOf, shapesOutput, type Setting } from './setting.js';

/** A class that stays: for its own obstacles, or else because it is tied to a class that has some. */
export interface Left {
  readonly read: SourceClass;
  readonly cause: SourceClass;
}

export interface Plan {
  readonly converted: readonly SourceClass[];
  readonly left: readonly Left[];
  readonly calls: readonly Call[];
  readonly edits: readonly Edit[];
  readonly notes: readonly Note[];
}

export function planMigration(found: Survey, project: Project, isImplicit: boolean): Plan {
  const conversions = new Map<SourceClass, Conversion>();
  const ties = new Ties();
  const isTracked = (read: SourceClass) => found.classes.has(read);
  for (const [read, setting] of settingsOf(found, project, isImplicit)) {
    const conversion = convertClass(read, setting);
    conversions.set(read, conversion);
    read.obstacles.push(...dangersOf(read, conversion, setting, found), ...outside(read.node, project));
    // A parent with no decorators needs no change, but what is wrong with it is wrong with its heirs.
    for (const plain of lineageOf(read).filter((one) => !isTracked(one))) read.obstacles.push(...plain.obstacles);
    const held = [...conversion.fields.values()].flatMap(({ holds }) => holds);
    const parts = [...held, ...mappedSourcesOf(read)];
    for (const empty of parts.filter((part) => !isTracked(part))) read.obstacles.push(hasNoFields(read, empty));
    const named = classesHeldBy(
      read,
      (one, property, isNamed) => shapesOutput(one) || dependsOn(one, property, isNamed, setting),
    );
    ties.join([read, ...parentsOf(read.base), ...held, ...named].filter(isTracked));
  }

  const waiting = waitingClasses(conversions);
  const callEdits = new Map<Call, Edit[]>();
  for (const call of found.calls) {
    const heirs =
      call.purpose === 'cast' && !call.isBlind
        ? []
        : [...found.classes.keys()].filter((read) => lineageOf(read).some((one) => call.classes.includes(one)));
    const classes = [...new Set([...call.classes.filter(isTracked), ...heirs])];
    ties.join(classes);
    if (classes.length === 0 || (call.purpose === 'cast' && isInRule(call.node))) continue;
    const edits = attempt(classes, () => {
      const [beyond] = outside(call.node, project);
      const plain =
        call.purpose === 'cast' && !call.isBlind ? call.classes.find((read) => !isTracked(read)) : undefined;
      if (beyond ?? plain) throw beyond ?? sharesCall(call, plain);
      return convertCall(
        call,
        classes.some((read) => waiting.has(read)),
      );
    });
    if (edits) callEdits.set({ ...call, classes }, edits);
  }

  const causes = ties.causesAmong([...found.classes.keys()]);
  const converted = [...conversions].filter(([read]) => !causes.has(read));
  const calls = [...callEdits].filter(([{ classes }]) => classes.every((read) => !causes.has(read)));
  return {
    converted: converted.map(([read]) => read),
    left: [...found.classes.keys()].flatMap((read) => {
      const cause = causes.get(read);
      return cause && project.isTarget(fileOf(read.node).path) ? [{ read, cause }] : [];
    }),
    calls: calls.map(([call]) => call),
    edits: [...converted.flatMap(([, { edits }]) => edits), ...calls.flatMap(([, edits]) => edits)],
    notes: converted.flatMap(([read, { fields }]) =>
      [...fields.values()].flatMap(({ notes }) => notes.filter(({ node }) => isInside(node, read.node))),
    ),
  };
}

/** Classes that convert together or not at all. */
class Ties {
  private readonly neighbours = new Map<SourceClass, Set<SourceClass>>();

  join([first, ...others]: readonly SourceClass[]): void {
    for (const other of others) {
      if (!first) return;
      this.neighbours.set(first, (this.neighbours.get(first) ?? new Set()).add(other));
      this.neighbours.set(other, (this.neighbours.get(other) ?? new Set()).add(first));
    }
  }

  /** For each class that must stay, the nearest one with an obstacle of its own. */
  causesAmong(classes: readonly SourceClass[]): Map<SourceClass, SourceClass> {
    const causes = new Map(classes.filter(({ obstacles }) => obstacles.length > 0).map((read) => [read, read]));
    for (const [read, cause] of causes) {
      for (const tied of this.neighbours.get(read) ?? []) if (!causes.has(tied)) causes.set(tied, cause);
    }
    return causes;
  }
}

/** Whether a property would behave differently if only the class that it holds were converted. */
function dependsOn(held: SourceClass, { rules }: Property, isNamed: boolean, { implicit }: Setting): boolean {
  const isCast = isNamed || implicit !== undefined;
  return rulesOf(rules, 'nested').length > 0 || (isCast && !onlyCopies(held));
}

const mappedSourcesOf = ({ base }: SourceClass) => (base && 'helper' in base ? parentsOf(base) : []);

/** The classes with an asynchronous check anywhere inside. One that castchain cannot wait for is an obstacle. */
function waitingClasses(conversions: ReadonlyMap<SourceClass, Conversion>): Set<SourceClass> {
  const waiting = new Set<SourceClass>();
  for (let known = -1; known < waiting.size;) {
    known = waiting.size;
    for (const [read, { fields }] of conversions) {
      for (const [key, { checks, holds, mayWait }] of fields) {
        if (!checks.some(({ kept }) => kept === 'async') && !holds.some((held) => waiting.has(held))) continue;
        waiting.add(read);
        if (mayWait) continue;
        const reason = `${key} has an asynchronous check in a union that falls back to another class`;
        const node = read.members.find((member) => member.key === key)?.node ?? read.node;
        read.obstacles.push(new Obstacle(node, reason, 'List the tags in that class with @IsIn.'));
      }
    }
  }
  return waiting;
}

function outside(node: t.Node, project: Project): Obstacle[] {
  if (project.isTarget(fileOf(node).path)) return [];
  return [new Obstacle(node, 'this file was not among those given', 'Name it too, or a folder that holds it.')];
}

function hasNoFields({ node }: SourceClass, { name }: SourceClass): Obstacle {
  return new Obstacle(
    node,
    `it is made with ${name}, which has no decorated property`,
    `Decorate the properties of ${name}.`,
  );
}

function sharesCall({ node, name }: Call, plain: SourceClass | undefined): Obstacle {
  return new Obstacle(
    node,
    `this ${name} also gets ${plain?.name}, which has no decorators`,
    'Give that class a call of its own.',
  );
}
