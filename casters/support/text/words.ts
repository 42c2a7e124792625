const WORD_START = /(?<=[\p{Ll}\p{N}]\p{M}{0,3})(?=\p{Lu})|(?<=\p{Lu}\p{M}{0,3})(?=\p{Lu}\p{M}{0,3}\p{Ll})/gu;

/** Options for change-case. Its own splitting drops combining marks, which in many scripts are the vowels. */
export const WORDS = {
  locale: false,
  mergeAmbiguousCharacters: true,
  split: (text: string): string[] => text.replace(WORD_START, ' ').match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? [],
} as const;
