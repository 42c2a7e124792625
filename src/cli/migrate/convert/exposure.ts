import { quote } from '../../quote.js';
import { call, main } from '../edit/code.js';
import { Obstacle, rulesOf } from '../read/model.js';
import type { Property } from '../read/properties.js';
import { is, textOf } from '../source/ast.js';
import type { Setting } from './setting.js';
import { directionsOf } from './transforms.js';

/** Whether class-transformer neither reads nor writes a property. */
export function isHidden({ rules }: Property, { isStripped }: Setting): boolean {
  const [exclude] = rulesOf(rules, 'Exclude');
  const excluded = exclude && directionsOf(exclude);
  return excluded?.inbound && excluded.outbound ? true : isStripped && rulesOf(rules, 'Expose').length === 0;
}

/** The markers that stand for `@Expose` and `@Exclude`. */
export function exposureOf({ key, rules, initializer, member }: Property, setting: Setting): string[] {
  const [exclude] = rulesOf(rules, 'Exclude');
  const [expose] = rulesOf(rules, 'Expose');

  if (exclude && directionsOf(exclude).inbound) {
    throw new Obstacle(exclude.call, `${key} is written but never read`, 'Make it a getter with Computed().');
  }
  const hidden = exclude ? [call(main('MapTo'), 'null')] : [];
  if (!expose) return hidden;

  const { inbound, outbound, options } = directionsOf(expose);
  const [name, groups] = [options.get('name'), options.get('groups')];
  const isGetter = is(member.node, 'ClassMethod');
  if (setting.isStripped && !inbound && !isGetter) {
    throw new Obstacle(expose.call, `${key} is written but never read`, 'Make it a getter with Computed().');
  }
  if (initializer && inbound) {
    throw new Obstacle(
      expose.call,
      `@Expose replaces the default of ${key} with undefined, which castchain would not`,
      'Remove the default or @Expose.',
    );
  }
  if (groups && rulesOf(rules, 'check', 'defined').length > 0) {
    const reason = `${key} is checked always, but read only in some groups, where castchain would skip both`;
    throw new Obstacle(expose.call, reason, 'Use one class for input and another for output.');
  }
  const isRenamed = name !== undefined && textOf(name) !== quote(key);
  const isWritten = !exclude && (outbound || !setting.excludesAll);
  return [
    isRenamed && !isGetter && call(main('MapFrom'), textOf(name), !inbound && quote(key)),
    isRenamed && isWritten && setting.isSerialized && call(main('MapTo'), textOf(name)),
    !isWritten && call(main('MapTo'), 'null'),
    groups &&
      call(
        main('Groups'),
        is(groups, 'ArrayExpression') ? textOf(groups).slice(1, -1).trim() : `...(${textOf(groups)} as [string])`,
      ),
  ].filter((step) => typeof step === 'string');
}
