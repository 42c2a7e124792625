import type * as t from '@babel/types';
import { between, NEW_LINE, INDENT, replace, type Edit } from '../edit/code.js';
import { attempt, Obstacle, type Member, type SourceClass } from '../read/model.js';
import { inheritedInCastchain, propertiesOfClass, type Property } from '../read/properties.js';
import { endOf, fileOf, is, isInside, referencesIn, startOf, textOf } from '../source/ast.js';
import { declarationOf, meansTheSameAt } from '../source/bindings.js';
import { isHidden } from './exposure.js';
import { fieldOf, type Field } from './field.js';
import { mappedTypeEdits } from './mapped-types.js';
import type { Setting } from './setting.js';

export interface Conversion {
  /** Inherited fields too, in the order in which castchain casts them. */
  readonly fields: ReadonlyMap<string, Field>;
  readonly edits: readonly Edit[];
}

export function convertClass(read: SourceClass, setting: Setting): Conversion {
  const fields = new Map<string, Field>();
  const edits = [
    ...read.decorators.map((decorator) => replace(decorator, '')),
    ...(attempt([read], () => mappedTypeEdits(read.base, setting)) ?? []),
  ];
  const inherited = inheritedInCastchain(read.base);
  const added: string[] = [];
  for (const property of propertiesOfClass(read).values()) {
    if (property.rules.length === 0) continue;
    attempt([read], () => {
      const own = read.members.find(({ key }) => key === property.key);
      const above = inherited.get(property.key);
      if (isHidden(property, setting)) return void edits.push(...hide(property, own, above));
      const field = fieldOf(property, setting);
      fields.set(property.key, field);
      if (!own?.rules.length && above && isSame(property, above, own)) return;
      const decorators = field.steps.map((step) => `@${step}`);
      const declaration = own ? '' : redeclare(property);
      checkScope(property, [...decorators, declaration].join(' '), read);
      if (own) edits.push(...decorate(own, decorators));
      else added.push([...decorators, declaration].join(NEW_LINE));
    });
  }
  return { fields, edits: [...edits, ...addMembers(read.node.body, added)] };
}

function isSame(property: Property, above: Property, own: Member | undefined): boolean {
  const written = ({ rules }: Property) =>
    new Set(rules.map(({ name, call }) => (name === 'IsOptional' ? name : textOf(call))));
  const [here, there] = [written(property), written(above)];
  const hasSameRules = here.size === there.size && [...here].every((rule) => there.has(rule));
  const hasOwnDefault =
    is(own?.node, 'ClassProperty') && own.node.value && above.rules.every(({ name }) => name !== 'IsOptional');
  return hasSameRules && (property.initializer === above.initializer || Boolean(hasOwnDefault));
}

/** To castchain, a property with no decorator is one that is neither read nor written. */
function hide({ key, rules, member }: Property, own: Member | undefined, above: Property | undefined): Edit[] {
  if (rules.some(({ kind }) => ['check', 'defined', 'nested'].includes(kind))) {
    throw new Obstacle(
      member.node,
      `${key} is checked, but never read from the input`,
      'Expose it, or remove its checks.',
    );
  }
  if (above?.rules.length && !above.rules.some(({ kind }) => kind === 'Exclude')) {
    throw new Obstacle(member.node, `${key} is a field of the parent, and hidden here`, 'Leave it out with OmitType.');
  }
  return own?.decorators.map((decorator) => replace(decorator, '')) ?? [];
}

/** The steps take the place of the first old decorator, on lines of their own if that had one. */
function decorate({ node, decorators: [first, ...rest] }: Member, steps: readonly string[]): Edit[] {
  const { text } = fileOf(node);
  if (!first) return [between(node, startOf(node), startOf(node), steps.map((step) => step + NEW_LINE).join(''))];
  const endsLine = /^[ \t]*(?:\r?\n|\/\/)/.test(text.slice(endOf(first), endOf(node)));
  const startsLine = /^\s*$/.test(text.slice(text.lastIndexOf('\n', startOf(first)) + 1, startOf(first)));
  return [
    replace(first, steps.join(startsLine && endsLine ? NEW_LINE : ' ')),
    ...rest.map((other) => replace(other, '')),
  ];
}

/** An inherited property that castchain would treat differently is declared again. */
function redeclare({ key, member: { node }, initializer }: Property): string {
  if (!is(node, 'ClassProperty') || node.computed || !initializer) {
    const reason = `${key} inherits rules from more than one class, which castchain does not add up`;
    throw new Obstacle(node, reason, `Declare ${key} again in the subclass, with the decorators that should hold.`);
  }
  const type = node.typeAnnotation ? textOf(node.typeAnnotation) : '';
  return `override ${node.readonly ? 'readonly ' : ''}${textOf(node.key)}${node.optional ? '?' : ''}${type} = ${textOf(initializer)};`;
}

function addMembers(body: t.ClassBody, members: readonly string[]): Edit[] {
  if (members.length === 0) return [];
  const last = body.body.at(-1);
  const lines = members.map((member) => NEW_LINE + member).join('\n');
  if (last) return [between(body, endOf(last), endOf(last), `\n${lines}`)];
  const closing = textOf(body).includes('\n') ? '' : NEW_LINE;
  return [between(body, startOf(body) + 1, startOf(body) + 1, lines.replaceAll(NEW_LINE, NEW_LINE + INDENT) + closing)];
}

/** Rules that come from a parent or a shorthand are written out here, so the names in them must be in reach. */
function checkScope({ key, rules, member, initializer }: Property, code: string, read: SourceClass): void {
  const words = new Set(code.match(/(?<![\w$.])[\w$]+/g));
  const type = 'typeAnnotation' in member.node ? member.node.typeAnnotation : undefined;
  const sources = [...rules.map((rule) => rule.call), initializer ?? [], type ?? []].flat();
  for (const source of sources.filter((node) => !isInside(node, read.node))) {
    const isFree = (node: t.Identifier) => !isInside(declarationOf(node) ?? read.node, source);
    const isReplaced = (node: t.Identifier) =>
      is(source, 'CallExpression') && source.callee === node && !code.includes(textOf(source));
    const missing = referencesIn(source).find(
      (node) =>
        words.has(node.name) && isFree(node) && !isReplaced(node) && !meansTheSameAt(node, node, read.node.body),
    );
    if (missing) {
      const reason = `${key} gets a rule from elsewhere that needs ${missing.name}, which is not in reach here`;
      throw new Obstacle(
        read.members.find((one) => one.key === key)?.node ?? read.node,
        reason,
        `Import ${missing.name} into this file, and run the command again.`,
      );
    }
  }
}
