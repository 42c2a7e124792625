import type { CasterDefinition } from '../src/chain/contract.js';
import { refuse } from '../src/chain/failure.js';
import { aLocale } from '../src/chain/locales.js';
import { aBoolean, readArguments, type Rule } from '../src/chain/options.js';
import type { StrictOptions } from '../src/chain/step.js';
import { defineCaster } from '../src/engine/declare/define.js';
import { plainSlug, quickSlug } from './support/text/slug.js';
import { textCaster } from './support/text/text.js';

interface SlugOptions extends StrictOptions {
  /** Stands between words. Default: `'-'`. */
  separator?: string;
  /** Transliterates as this language does: with `'de'`, `ü` is `ue` and `&` is `und`. */
  locale?: string;
  /** Refuses text in a script that has no transliteration, instead of keeping it. */
  ascii?: boolean;
}

const aSeparator: Rule = [
  'text without letters or digits',
  (value) => typeof value === 'string' && !/[\p{L}\p{M}\p{N}]/u.test(value),
];

/** Makes a lower-case slug for a URL: `'Crème Brûlée'` gives `'creme-brulee'`. No letter or digit is dropped. */
export const Slug = /* @__PURE__ */ defineCaster(
  'Slug',
  (separator?: string | SlugOptions, options?: SlugOptions): CasterDefinition<string | number, string> => {
    const rules = { separator: aSeparator, locale: aLocale, ascii: aBoolean, strict: aBoolean };
    const { separator: between = '-', locale, ascii } = readArguments('separator', separator, options, rules);
    const language = locale && new Intl.Locale(locale).language;
    const convert = (value: string) => {
      const slug = quickSlug(value, between) ?? plainSlug(value, between, language);
      if (slug === '')
        return refuse('expected text with a letter or digit', {
          code: 'invalid_slug',
          params: { reason: 'empty' },
          value,
        });
      if (!ascii || !/(?!\p{ASCII})[\p{L}\p{N}]/u.test(slug)) return slug;
      return refuse('expected text that can be written in ASCII', {
        code: 'invalid_slug',
        params: { reason: 'not_ascii' },
        value,
      });
    };
    return textCaster(convert);
  },
);
