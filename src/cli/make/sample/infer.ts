import { atPlace } from '../../../chain/quote.js';
import { isList, type Values } from '../../../chain/values.js';
import { pathOf, readPath } from '../../../data/key-path.js';
import { nestedClassNamer } from '../class-names.js';
import { nameFields } from '../field-names.js';
import { ANY, type ClassSpec, type Description, type FieldSpec, type TypeSpec } from '../model.js';
import { isDictionary } from './infer-dictionary.js';
import { isOversized, scalarKindOf } from './infer-scalar.js';
import { isJsonRecord, unfoldTree, valuesByKey } from './infer-tree.js';

/** Where values stand in the sample. The index 0 stands for every item of a list or dictionary. */
type Path = readonly (string | number)[];

const OVERSIZED = "holds a number past 2^53 - 1, which JSON.parse rounds, so it is Field('any'). Send it as text";
const SHADOWED = 'where this key is absent, MapFrom reads it as a path, so the output gains the key';

export function inferClasses(rootName: string, sample: unknown): Description {
  const classes: ClassSpec[] = [];
  const notes: string[] = [];
  const nameAt = nestedClassNamer(rootName);

  function addClass(name: string, roots: readonly Values[], path: Path): string {
    const position = classes.length;
    const { records, selfKeys } = unfoldTree(roots);
    const fields = [...valuesByKey(records)].map(([key, sent]): FieldSpec => {
      const reached = valuesByPath(records, key);
      if (reached.length > 0) notes.push(atPlace([...path, key], SHADOWED));
      const type = typeOf([...sent, ...reached], [...path, key], selfKeys.includes(key) ? name : undefined);
      return { key, type, optional: sent.length < records.length };
    });
    classes.splice(position, 0, { name, fields: nameFields(fields, 'camel') });
    return name;
  }

  function typeOf(all: readonly unknown[], path: Path, ownClass?: string): TypeSpec {
    const values = all.filter((value) => value !== null);
    const nullable = values.length < all.length;
    if (values.length === 0) return ANY;
    if (values.every(isList)) return { kind: 'list', item: typeOf(values.flat(), [...path, 0], ownClass), nullable };
    if (values.every(isJsonRecord)) {
      // A class with no fields would drop whatever a later payload holds.
      if (values.every((record) => Object.keys(record).length === 0)) return ANY;
      if (ownClass === undefined && isDictionary(values)) {
        return { kind: 'dictionary', item: typeOf(values.flatMap(valuesOf), [...path, 0]), nullable };
      }
      return { kind: 'class', name: ownClass ?? addClass(nameAt(path), values, path), nullable };
    }
    if (values.some(isOversized)) notes.push(atPlace(path, OVERSIZED));
    const kind = scalarKindOf(values);
    return kind ? { kind, nullable } : ANY;
  }

  let roots = rootRecordsOf(sample);
  while (isDictionary(roots, 'root') && roots.flatMap(valuesOf).every(isJsonRecord)) {
    roots = roots.flatMap(valuesOf).filter(isJsonRecord);
    notes.push(`the keys at the top are data, so ${rootName} describes one of their values`);
  }
  addClass(rootName, roots, []);
  return { classes, notes };
}

function valuesOf(record: Values): unknown[] {
  return Object.values(record);
}

function rootRecordsOf(sample: unknown): readonly Values[] {
  const records = isList(sample) ? sample : [sample];
  if (records.length > 0 && records.every(isJsonRecord)) return records;
  throw new Error('must hold an object, or a list of one or more objects and nothing else');
}

/** What a key with dots or brackets finds in the records that lack it. */
function valuesByPath(records: readonly Values[], key: string): unknown[] {
  const path = pathOf(key);
  if (!path) return [];
  return records
    .filter((record) => !Object.hasOwn(record, key))
    .map((record) => readPath(record, path))
    .filter((value) => value !== undefined);
}
