/** A type in words, for a sentence. */
export type Words<T> = [
  [Extract<T, string>] extends [never] ? '' : 'text',
  [Extract<T, number | bigint>] extends [never] ? '' : 'a number',
  [Extract<T, boolean>] extends [never] ? '' : 'a boolean',
  [Extract<T, Date>] extends [never] ? '' : 'a Date',
  [Extract<T, Iterable<unknown> & object>] extends [never] ? '' : 'a list',
  [Exclude<Extract<T, object>, Date | Iterable<unknown>>] extends [never] ? '' : 'an object',
  [Extract<T, null>] extends [never] ? '' : 'null',
  [Extract<T, undefined>] extends [never] ? '' : 'undefined',
] extends infer All
  ? Join<All> extends ''
    ? 'an unknown type'
    : Join<All>
  : never;

type Join<All, Text extends string = ''> = All extends [infer Head extends string, ...infer Rest]
  ? Join<Rest, Head extends '' ? Text : Text extends '' ? Head : `${Text} or ${Head}`>
  : Text;
