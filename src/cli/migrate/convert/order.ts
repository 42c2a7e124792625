import { classAround } from '../read/classes.js';
import { Obstacle, rulesOf, type Rule } from '../read/model.js';
import { propertiesOfClass, type Property } from '../read/properties.js';
import { readsObject } from '../read/rules.js';
import { constantOf } from '../source/constants.js';
import type { Check } from './checks.js';
import { keysReadBy } from './functions.js';
import type { Setting } from './setting.js';

// class-validator sees every property already transformed. A step sees a later field as it was sent, unless its own
// field depends on that one.

/** A rule that looks at other properties: at these, or at any. */
interface Reader {
  readonly rule: Rule;
  readonly keys: readonly unknown[] | undefined;
}

/** What a field has to do with the order in which fields are cast. */
export interface Order {
  /** Whether its value can differ from what was sent under its name. */
  readonly converts: boolean;
  readonly readers: readonly Reader[];
  readonly dependsOn: readonly string[];
}

export function orderOf(
  property: Property,
  condition: Rule | undefined,
  checks: readonly Check[],
  setting: Setting,
): Order {
  const converts = ({ rules }: Property) =>
    rulesOf(rules, 'Transform', 'Type', 'Expose').length > 0 || (rules.length > 0 && setting.implicit !== undefined);
  const readers = [
    ...(condition ? [{ rule: condition, keys: keysReadBy(condition.args[0]) }] : []),
    ...checks.filter(({ rule, kept }) => kept === 'sync' && readsObject(rule)).map(({ rule }) => readerOf(rule)),
  ];
  const later = readers.flatMap((reader) => {
    const siblings = siblingsOf(reader.rule);
    const after = siblings.slice(siblings.findIndex(({ key }) => key === property.key) + 1);
    return after.filter((other) => converts(other) && reads(reader, other.key)).map(({ key }) => key);
  });
  return { converts: converts(property), readers, dependsOn: [...new Set(later)] };
}

function siblingsOf({ call }: Rule): Property[] {
  const owner = classAround(call);
  return owner ? [...propertiesOfClass(owner).values()] : [];
}

/** A check that is given the names of properties, as `@Match('password')` is, is taken to read just those. */
function readerOf(rule: Rule): Reader {
  const given = rule.args.flatMap((arg) => constantOf(arg));
  const named = siblingsOf(rule).flatMap(({ key }) => (given.includes(key) ? [key] : []));
  return { rule, keys: named.length > 0 ? named : undefined };
}

const reads = ({ keys }: Reader, key: string) => !keys || keys.includes(key);

/** The first rule that would not find another property as class-validator showed it. */
export function outOfOrder(fields: ReadonlyMap<string, { readonly order: Order }>): Obstacle | undefined {
  const keys = [...fields.keys()];
  for (const [key, { order }] of fields) {
    const isLate = (other: string) => {
      const { converts, dependsOn } = fields.get(other)?.order ?? order;
      const isAfter = keys.indexOf(other) > keys.indexOf(key) && !order.dependsOn.includes(other);
      return other !== key && converts && (isAfter || dependsOn.length > 0);
    };
    for (const reader of order.readers) {
      const { call } = reader.rule;
      const missing = [...(reader.keys ?? []), ...order.dependsOn].find((other) => !keys.includes(other as string));
      if (typeof missing === 'string') {
        const reason = `a rule of ${key} reads ${missing}, which is no field`;
        return new Obstacle(call, reason, `Declare ${missing} with @Allow().`);
      }
      const late = keys.find((other) => reads(reader, other) && isLate(other));
      if (late === undefined) continue;
      const reason = `a rule of ${key} may read ${late}, which is converted only after it`;
      return new Obstacle(call, reason, `Declare ${late} before ${key}, or use Assert.Compare or postLoad.`);
    }
  }
  return undefined;
}
