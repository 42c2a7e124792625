/** Everything that a catalog can say. */
export type Sentence =
  | 'required'
  | 'empty'
  | 'invalid'
  | 'unknownKey'
  | 'duplicateKey'
  | 'string'
  | 'number'
  | 'integer'
  | 'boolean'
  | 'date'
  | 'time'
  | 'array'
  | 'object'
  | 'file'
  | 'json'
  | 'email'
  | 'url'
  | 'uuid'
  | 'phone'
  | 'postalCode'
  | 'card'
  | 'iban'
  | 'format'
  | 'characters'
  | 'noLetters'
  | 'exactly'
  | 'atLeast'
  | 'atMost'
  | 'moreThan'
  | 'lessThan'
  | 'notBefore'
  | 'notAfter'
  | 'after'
  | 'before'
  | 'same'
  | 'different'
  | 'quoted'
  | 'outOfRange'
  | 'digits'
  | 'length'
  | 'atLeastOf'
  | 'atMostOf'
  | 'exactlyOf'
  | 'fileSize'
  | 'fileType'
  | 'oneOf'
  | 'choice'
  | 'forbidden'
  | 'duplicates'
  | 'notFound'
  | 'unreadable'
  | 'unstorable'
  | 'tooDeep'
  | 'moreIssues';

/** What a length counts. */
export type Unit = 'character' | 'item' | 'decimal';

/** The words of one language. Which sentence an issue gets is the same in all of them. */
export interface Language {
  readonly locale: string;
  readonly sentences: Readonly<Record<Sentence, string>>;
  readonly units: Readonly<Record<Unit, Partial<Record<Intl.LDMLPluralRule, string>> & { other: string }>>;
}
