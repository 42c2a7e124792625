import type { CastContext, CastFn, FieldSite, ReverseSite } from '../src/chain/contract.js';
import { isFailure, refuse } from '../src/chain/failure.js';
import { aString, expectArgument, readOptions, type Rule } from '../src/chain/options.js';
import { blankOrWrongType } from '../src/chain/refusals.js';
import type { CasterOptions, Step } from '../src/chain/step.js';
import {
  classOf,
  isPlainRecord,
  isRecord,
  lineageOf,
  readKey,
  type DtoClass,
  type Values,
} from '../src/chain/values.js';
import { looseMatches } from '../src/data/loose-keys.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { nestedLoader } from '../src/engine/inbound/nested.js';
import { changeNotes, notesOf } from '../src/engine/instance/notes.js';
import { standInFor } from '../src/engine/outbound/view.js';
import { tagKeyOf } from '../src/engine/plan/keys.js';
import { planOf } from '../src/engine/plan/plan.js';
import type { Context } from '../src/engine/plan/types.js';
import { listChoices } from './support/checks/choices.js';
import { asOutboundStep, forRecords, resolveDtoClass, type Deferred } from './support/objects/nested.js';

type InstanceOf<Member> = Member extends DtoClass<infer T> ? T : Member extends () => DtoClass<infer T> ? T : never;

type Factory = <Members extends Record<string, Deferred<DtoClass>>, IsOutbound extends boolean = false>(
  key: string,
  classes: Members,
  options?: CasterOptions<IsOutbound>,
) => Step<object, InstanceOf<Members[keyof Members]>, IsOutbound>;

interface Union {
  readonly key: string;
  readonly classes: ReadonlyMap<string, DtoClass>;
}

const aTable: Rule = [
  'a record from tags to classes',
  (value) => isPlainRecord(value) && Object.keys(value).length > 0,
];

/** Casts a record into the class that its `key` names. The tag is never an unknown key and is always in the output. */
export const DtoUnion = /* @__PURE__ */ defineCaster<Factory>('DtoUnion', (key, given, options) => {
  expectArgument('its key', key, aString);
  expectArgument('its classes', given, aTable);
  readOptions(options, {});
  const classes = new Map(Object.entries(given).map(([tag, Class]) => [tag, resolveDtoClass(Class)]));
  const union = { key, classes };
  return {
    neverThrows: true,
    holds: [...classes].map(([tag, type]) => ({ type, key: tag })),
    schema: (tools) => {
      const members = tools.union([...classes].map(([tag, Class]) => tools.dto(Class, { [key]: tagSchema(tag) })));
      return { accepts: members, gives: members };
    },
    compile: (site) => (site.direction === 'inbound' ? loader(union, site) : tagger(union, asOutboundStep(site))),
    reverse: (site) => tagger(union, site),
  };
});

/** A class may cast a tag such as `'1'` to a number. */
function tagSchema(tag: string) {
  const typed: unknown =
    tag === 'true' || tag === 'false' ? tag === 'true' : String(Number(tag)) === tag ? Number(tag) : tag;
  return typed === tag ? { type: 'string', enum: [tag] } : { enum: [tag, typed] };
}

function loader(union: Union, site: FieldSite): CastFn {
  const loaders = new Map([...union.classes].map(([tag, Class]) => [tag, nestedLoader(planOf(Class), site)]));
  return (value, context) => {
    if (!isRecord(value)) return blankOrWrongType('a record', value);
    if (tagsOfClass(union, value).length > 0) return value;
    // A member of another DTO's union remembers the tag that chose it.
    const { sentKey, tag = notesOf(value).tag } = readTag(union, value, context);
    const load = tag === undefined ? undefined : loaders.get(tag);
    if (!load) return unknownTag(union, sentKey, readKey(value, sentKey));
    const dto = load(value, context, sentKey);
    if (!isFailure(dto)) changeNotes(dto, { tag });
    return dto;
  };
}

function tagger(union: Union, site: ReverseSite): CastFn {
  return forRecords(site, 'DtoUnion', (value, context) => {
    const own = tagsOfClass(union, value);
    if (own.length === 0 && !site.isFinal) return value;
    const { sentKey, tag: stated } = readTag(union, value, context);
    const tag = own.length === 0 ? stated : (own.find((one) => one === (stated ?? notesOf(value).tag)) ?? own[0]);
    const Class = tag === undefined ? undefined : union.classes.get(tag);
    if (tag === undefined || !Class) return unknownTag(union, sentKey, stated);
    const plan = planOf(Class);
    const { forStorage } = context.scope.options;
    return standInFor(plan, value, forStorage, [forStorage ? union.key : tagKeyOf(union.key, plan, context), tag]);
  });
}

/** The tags of an instance's own class, else those of its nearest ancestor that has any. */
function tagsOfClass({ classes }: Union, value: object): string[] {
  const Class = classOf(value);
  for (const Ancestor of Class && Class !== Object ? lineageOf(Class) : []) {
    const tags = [...classes.keys()].filter((tag) => classes.get(tag) === Ancestor);
    if (tags.length > 0) return tags;
  }
  return [];
}

/** The members may spell the key differently. The first spelling that is present counts, else the key as it is. */
function sentKeyOf({ key, classes }: Union, record: Values, context: Context): string {
  if (context.scope.options.keyType === 'loose') return looseMatches(record, key)[0] ?? key;
  let expected: string | undefined;
  for (const Class of classes.values()) {
    const spelled = tagKeyOf(key, planOf(Class), context);
    if (readKey(record, spelled) !== undefined) return spelled;
    expected ??= spelled;
  }
  return readKey(record, key) === undefined ? (expected ?? key) : key;
}

function readTag(union: Union, record: Values, context: CastContext): { sentKey: string; tag: string | undefined } {
  const sentKey = sentKeyOf(union, record, context as Context);
  const tag = readKey(record, sentKey);
  const isScalar = typeof tag === 'string' || typeof tag === 'number' || typeof tag === 'boolean';
  return { sentKey, tag: isScalar ? String(tag) : undefined };
}

function unknownTag({ classes }: Union, sentKey: string, value: unknown) {
  const expected = `expected one of ${listChoices([...classes.keys()])}`;
  const failure =
    value === undefined
      ? refuse(`is required; ${expected}`, { code: 'required' })
      : refuse(expected, { code: 'unknown_tag', value });
  return failure.at(sentKey);
}
