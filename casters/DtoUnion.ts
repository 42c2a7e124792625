import type { CastFn, FieldSite, ReverseSite } from '../src/chain/contract.js';
import { isFailure, refuse, type Failure } from '../src/chain/failure.js';
import { aString, expectArgument, readOptions, type Rule } from '../src/chain/options.js';
import { blankOrWrongType } from '../src/chain/refusals.js';
import type { CasterOptions, Step } from '../src/chain/step.js';
import {
  classOf,
  defineValue,
  isPlainRecord,
  isRecord,
  lineageOf,
  readKey,
  type DtoClass,
  type Values,
} from '../src/chain/values.js';
import { looseMatches } from '../src/data/loose-keys.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { isPatchToMerge, nestedLoader } from '../src/engine/inbound/nested.js';
import { changeNotes, notesOf } from '../src/engine/instance/notes.js';
import { tagAsSent, typedTag, type Tag, type TaggingContext, type TagOf } from '../src/engine/outbound/tags.js';
import { standInFor } from '../src/engine/outbound/view.js';
import { fieldAt, withholder } from '../src/engine/outbound/withhold.js';
import { tagKeyOf } from '../src/engine/plan/keys.js';
import { planOf } from '../src/engine/plan/plan.js';
import type { Context, Plan } from '../src/engine/plan/types.js';
import { listChoices } from './support/checks/choices.js';
import {
  asOutboundStep,
  forRecords,
  GIVES_DTO,
  handOver,
  resolveDtoClass,
  uncut,
  type Deferred,
} from './support/objects/nested.js';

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

/** The class of a member, and the tag that stands for it. */
interface Member {
  readonly plan: Plan;
  readonly tag: Tag;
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
    ...GIVES_DTO,
    holds: [...classes].map(([tag, type]) => ({ type, key: tag, tagKey: key })),
    schema: (tools) => {
      const members = tools.union([...classes].map(([tag, Class]) => tools.dto(Class, { [key]: tagSchema(tag) })));
      return { accepts: members, gives: members };
    },
    compile: (site) => (site.direction === 'inbound' ? loader(union, site) : narrower(union, asOutboundStep(site))),
    reverse: (site) => narrower(union, site),
    aroundOutput: (write) => tagging(union, write),
  };
});

function tagSchema(tag: string) {
  const typed = typedTag(tag);
  return typed === tag ? { type: 'string', enum: [tag] } : { enum: [tag, typed] };
}

function loader(union: Union, site: FieldSite): CastFn {
  const members = [...union.classes].map(([tag, Class]) => [tag, planOf(Class)] as const);
  const loaders = new Map(members.map(([tag, plan]) => [tag, { plan, load: nestedLoader(plan, site) }]));
  return (value, outer) => {
    const context = outer as Context;
    if (!isRecord(value)) return blankOrWrongType('a record', value);
    if (tagsOfClass(union, value).length > 0 && !isPatchToMerge(value, context)) return value;
    const sentKey = sentKeyOf(union, value, context);
    // A member of another DTO's union remembers the tag that chose it.
    const sentTag = tagAt(value, sentKey) ?? notesOf(value).sentTag;
    const member = sentTag === undefined ? undefined : loaders.get(String(sentTag));
    if (!member) return unknownTag(union, sentKey, readKey(value, sentKey));
    const dto = member.load(uncut(member.plan, value, context), context, sentKey);
    if (!isFailure(dto)) changeNotes(dto, { tag: String(sentTag), sentTag });
    return dto;
  };
}

function narrower(union: Union, site: ReverseSite): CastFn {
  const withhold = withholder(site);
  let hasSteps: boolean | undefined;
  return forRecords('DtoUnion', (value, context) => {
    const own = memberOfInstance(union, value, context);
    if (!own && !site.isFinal) return withhold(value, context);
    // Outbound steps get a copy that has the tag, so that their own copies have it too.
    hasSteps ??= !site.isHandOver && fieldAt(site).outbound.length > 0;
    if (own && own.plan.Class === classOf(value) && !hasSteps) return value;
    const member = own ?? memberOfRecord(union, value, context);
    if (isFailure(member)) return member;
    const { plan, tag } = member;
    const cut = site.isHandOver
      ? handOver(plan, value, context)
      : standInFor(plan, value, context.scope.options.forStorage);
    if (cut === value || isFailure(cut)) return cut;
    changeNotes(cut, { tag: String(tag), sentTag: tag });
    const key = site.isHandOver ? union.key : outputKeyOf(union, plan, context);
    if (!plan.fields.some(({ name }) => name === union.key || name === key)) defineValue(cut, key, tag);
    return cut;
  });
}

function tagging(union: Union, write: CastFn): CastFn {
  const tagOf: TagOf = (dto, context) => {
    const member = memberOfInstance(union, dto as Values, context);
    return member && [outputKeyOf(union, member.plan, context), member.tag];
  };
  return (value, context) => {
    // The field may have several unions.
    const { tagOf: other } = context as TaggingContext;
    const either: TagOf = other ? (dto, inner) => tagOf(dto, inner) ?? other(dto, inner) : tagOf;
    return write(value, { ...context, tagOf: either } as TaggingContext);
  };
}

function outputKeyOf({ key }: Union, member: Plan, context: Context): string {
  return context.scope.options.forStorage ? key : tagKeyOf(key, member, context);
}

function memberOfInstance(union: Union, dto: Values, context: Context): Member | undefined {
  const tags = tagsOfClass(union, dto);
  const [first] = tags;
  if (first === undefined) return undefined;
  const stated = tags.length > 1 ? tagAt(dto, sentKeyOf(union, dto, context)) : undefined;
  const chosen = String(stated ?? notesOf(dto).tag);
  const key = tags.includes(chosen) ? chosen : first;
  return { plan: planOf(union.classes.get(key) as DtoClass), tag: tagAsSent(dto, key) };
}

function memberOfRecord(union: Union, record: Values, context: Context): Member | Failure {
  const sentKey = sentKeyOf(union, record, context);
  const tag = tagAt(record, sentKey);
  const Class = tag === undefined ? undefined : union.classes.get(String(tag));
  return tag !== undefined && Class ? { plan: planOf(Class), tag } : unknownTag(union, sentKey, tag);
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

function tagAt(record: Values, key: string): Tag | undefined {
  const tag = readKey(record, key);
  return typeof tag === 'string' || typeof tag === 'number' || typeof tag === 'boolean' ? tag : undefined;
}

function unknownTag({ classes }: Union, sentKey: string, value: unknown): Failure {
  const allowed = [...classes.keys()];
  const expected = `expected one of ${listChoices(allowed)}`;
  const params = { allowed };
  const failure =
    value === undefined
      ? refuse(`is required; ${expected}`, { code: 'required', params })
      : refuse(expected, { code: 'unknown_tag', params, value });
  return failure.at(sentKey);
}
