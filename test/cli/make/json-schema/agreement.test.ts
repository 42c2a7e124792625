import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { castAll, compile, installLibrary, MODES, type Cast, type Mode } from '../../compiler.js';
import { createProject } from '../../project.js';
import { DOCUMENTS } from './documents.js';
import { generate, mutate, pointedTo, seeded } from './values.js';

const GENERATED = 150;
const MUTANTS_OF_EACH = 3;

const trials = Object.entries(DOCUMENTS).flatMap(([dialect, { pointer, document }]) => {
  const ajv = new (dialect === 'draft2020' ? Ajv2020 : Ajv)({ strict: false });
  formats.default(ajv).addSchema(document, dialect);
  const schemas = pointedTo(pointer, document);
  return Object.keys(schemas)
    .filter((name) => !schemas[name].oneOf || schemas[name].properties)
    .map((name) => {
      const random = seeded(2024);
      const generated = Array.from({ length: GENERATED }, () => generate(schemas[name], document, random));
      const mutants = generated.flatMap((value) =>
        Array.from({ length: MUTANTS_OF_EACH }, () => mutate(value, random)),
      );
      // A class is given an object, whatever its schema says of null.
      const values = [...generated, ...mutants].filter((value) => value?.constructor === Object);
      const valid = values.filter((value) => ajv.validate(`${dialect}${pointer}/${name}`, value));
      const cast: Cast = { target: `${dialect}/${name}`, json: JSON.stringify(values), options: {} };
      return { cast, values, valid, generated };
    });
});

const project = createProject();

beforeAll(() => {
  installLibrary(project);
  for (const [dialect, { document }] of Object.entries(DOCUMENTS)) {
    const file = project.write(`${dialect}.json`, JSON.stringify(document));
    expect(project.run('make', '--schema', file, '--dir', `src/${dialect}`)).toMatchObject({ exitCode: 0 });
  }
});

afterAll(() => project.remove());

describe.each(Object.keys(MODES) as Mode[])('classes from JSON Schema, with %s decorators', (mode) => {
  let errors: string[];
  let results: unknown[][];

  beforeAll(() => {
    errors = compile(project, mode);
    results = castAll(
      project,
      mode,
      trials.map(({ cast }) => cast),
    ) as unknown[][];
  });

  it('compile under strict', () => expect(errors).toEqual([]));

  trials.forEach(({ cast, values, valid, generated }, index) => {
    it(`${cast.target} agrees with ajv, and gives back what was sent`, () => {
      expect(valid.length).toBeGreaterThan(10);
      // An array in the place of the output holds the issues.
      const outcomes = values.map((value, at) => ({ value, result: results[index]?.[at] }));
      expect(
        outcomes.filter(({ value, result }) => valid.includes(value) === Array.isArray(result)).slice(0, 3),
      ).toEqual([]);
      for (const { value, result } of outcomes) {
        if (valid.includes(value) && generated.includes(value)) expect(result).toMatchObject(value as object);
      }
    });
  });
});
