import type { Documented, FieldSpec, KeyChoice } from '../model.js';
import { NOT_EXPRESSED } from './keywords.js';
import { stated, type Node } from './node.js';
import { choicesOf, isAbout, isAboutKeys, partsOf } from './parts.js';
import type { Reader } from './reader.js';
import { dependenciesOf, takesOtherKeys, type Shape } from './shape.js';

const FORBIDDEN = 'additionalProperties: false in one part of allOf forbids a property that another part declares';

/** The fields of a class, and its rules across them. */
export function membersOf(parts: readonly Node[], shape: Shape, reader: Reader) {
  for (const part of parts) noteWhatClassesLack(part, reader);
  const keyChoices = parts.flatMap(keyChoicesOf);
  const dependencies = parts.flatMap(dependenciesOf);
  // These rules ask whether a key was sent, which an initializer would hide.
  const watched = [...keyChoices.flatMap(({ sets }) => sets.flat()), ...dependencies.map(([sent]) => sent)];
  const fields = [...shape.members].flatMap(([key, schemas]): FieldSpec[] => {
    const type = reader.typeOf(schemas);
    const optional = !shape.required.has(key);
    const closer = schemas.find((schema) => schema.key === 'additionalProperties' && schema.value === false);
    if (closer && schemas.some(({ value }) => value !== false)) reader.note(FORBIDDEN, closer);
    const isRuled = watched.includes(key) || dependencies.some(([, needed]) => needed === key);
    if (type.kind === 'never' && !type.nullable && optional && shape.isClosed && !isRuled) return [];

    const inner = partsOf(schemas, reader.documents);
    const holder = inner.findLast((part) => part.has('default'));
    const isUsed = optional && !watched.includes(key);
    if (holder && !isUsed) reader.note('default has no effect on a key that can be required', holder);
    const requiredWith = dependencies.flatMap(([sent, needed]) => (optional && needed === key ? [sent] : []));
    // What a class says about itself is not repeated on each field that holds it.
    const own = inner.filter((part) => schemas.includes(part) || !isAbout('object', part));
    return [
      {
        key,
        type,
        optional,
        defaultValue: isUsed ? holder?.keywords.default : undefined,
        requiredWith,
        ...documentationOf(own),
      },
    ];
  });
  return { fields, keyChoices };
}

export function documentationOf(parts: readonly Node[]): Documented {
  const isDeprecated = stated(parts, 'deprecated').includes(true);
  return { description: stated(parts, 'description').at(-1), deprecated: isDeprecated ? '' : undefined };
}

function keyChoicesOf(part: Node): KeyChoice[] {
  return choicesOf(part)
    .filter(isAboutKeys)
    .map(({ keyword, branches }) => ({
      sets: stated(branches, 'required').map((keys) => keys.map(String)),
      isExclusive: keyword === 'oneOf',
    }));
}

function noteWhatClassesLack(part: Node, reader: Reader): void {
  for (const keyword of ['propertyNames', 'minProperties', 'maxProperties'] as const) {
    if (part.keywords[keyword]) reader.note(`${keyword} beside properties ${NOT_EXPRESSED}`, part);
  }
  if (!takesOtherKeys(part)) return;
  const keyword = (['patternProperties', 'additionalProperties'] as const).find((one) => part.keywords[one]);
  const remark = 'beside properties cannot be expressed, so other keys are dropped unchecked';
  reader.note(`${keyword ?? 'unevaluatedProperties'} ${remark}`, part);
}
