import slugify from 'slugify';

export const ROLES = ['admin', 'editor', 'viewer'];
export const ZIP = /^\d{5}$/;

export const toCents = (number) => Math.round(number * 100) / 100;
export const toSlug = (text) => slugify(text, { lower: true, strict: true });
export const toList = (text) => (text === '' ? [] : text.split(','));

/** The peers have no input names, so they rename the dotted header afterwards. */
export function renamed(row) {
  const { cca3, ccn3, independent, landlocked, capital, borders, latlng, area } = row;
  return { name: row['name.common'], cca3, ccn3, independent, landlocked, capital, borders, latlng, area };
}
