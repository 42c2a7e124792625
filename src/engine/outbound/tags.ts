import { notesOf } from '../instance/notes.js';
import type { Context } from '../plan/types.js';

/** The tag of a union's member, with its JSON type. */
export type Tag = string | number | boolean;

/** The key and tag that a union adds to the output of a DTO. Nothing if that is none of its members. */
export type TagOf = (dto: object, context: Context) => readonly [key: string, tag: Tag] | undefined;

/** The context of a field that has a union. Whatever its steps make of the members, each gets its tag at the end. */
export interface TaggingContext extends Context {
  readonly tagOf?: TagOf;
}

/** A union's table has only text for keys, so `'1'` may stand for the number. */
export function typedTag(key: string): Tag {
  if (key === 'true' || key === 'false') return key === 'true';
  return Number.isFinite(Number(key)) && String(Number(key)) === key ? Number(key) : key;
}

/** A member's tag as it was sent. Where it never was, the key's own look decides. */
export function tagAsSent(dto: object, key: string): Tag {
  const { tag, sentTag } = notesOf(dto);
  return (tag === key ? sentTag : undefined) ?? typedTag(key);
}
