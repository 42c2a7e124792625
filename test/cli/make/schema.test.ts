import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { createProject, type Project } from '../project.js';
import { CARS, RULES } from './schema-files.js';

let project: Project;
beforeEach(() => void (project = createProject()));
afterEach(() => project.remove());

const make = (text: string, ...args: string[]) =>
  project.run('make', '--schema', project.write('schema', text), ...args);
const sourceOf = (name: string) => project.read(`src/dtos/${name}.ts`).replace(/\s+/g, ' ');
const inXml = (fields: string) => `<dtos><dto name="A">${fields}</dto></dtos>`;

describe("the command's own format", () => {
  const MIXED = 'A: { fields: { id: { type: int, required: true }, note: string } }';

  it('writes parents, deprecations and placeholders', () => {
    expect(make(RULES).stderr).toBe(
      'note: these methods are placeholders for you to write: Words.tidy, Words.shout, Prices.parse\n',
    );
    expect(sourceOf('Ticket')).toContain('/** @deprecated Use Issue */ export class Ticket extends Entity {');
    expect(sourceOf('Spot')).toContain('class Spot extends ImmutableDto {');
  });

  it('suggests --optional where only some fields say that they are required', () => {
    expect(make(MIXED).stderr).toContain('Add --optional');
    expect(sourceOf('A')).toContain('note!: string;');
  });

  it('makes the other fields optional with --optional', () => {
    expect(make(MIXED, '--optional').stderr).toBe('');
    expect(sourceOf('A')).toMatch(/id!: number; .* note\?: string \| null;/);
  });

  it('reads unions inside a list', () => {
    make('A: { fields: { ids: "(string|int|null)[]|bool" } }');
    expect(sourceOf('A')).toContain('ids!: (number | string | null)[] | boolean;');
  });

  it('picks classes with --only, and what they need', () => {
    make(
      '{ A: { fields: { b: B } }, B: { extends: C }, C: { fields: { id: int } }, D: { fields: { a: A } } }',
      '--only',
      'A',
    );
    expect(project.list('src/dtos')).toEqual(['A.ts', 'B.ts', 'C.ts']);
  });

  it('reads a .json file that has a comment or a last comma', () => {
    const file = project.write('schema.json', '# Orders\n{ "class": "A", "fields": { "id": "int", } }');
    expect(project.run('make', '--schema', file).exitCode).toBe(0);
  });

  it('repeats the fields of a parent that refers to its child', () => {
    expect(make('{ A: { fields: { b: "?B" } }, B: { extends: A, fields: { id: int } } }').stderr).toContain(
      'repeats its fields',
    );
    expect(sourceOf('B')).toMatch(/class B extends BaseDto \{.* b\?: B \| null; .* id!: number;/);
  });
});

describe('XML', () => {
  it('gives what the same YAML gives with --optional', () => {
    make(
      'A: { fields: { id: { type: int, required: true, min: 1 }, tags: "string[]" } }',
      '--optional',
      '--dir',
      'yaml',
    );
    make(inXml('<field name="id" type="int" required="true" min="1"/><field name="tags" type="string[]"/>'));
    expect(project.read('src/dtos/A.ts')).toBe(project.read('yaml/A.ts'));
  });

  it('reads a default by the type of its field', () => {
    expect(make(CARS).stderr).toBe('');
    expect(sourceOf('Car')).toMatch(/doors: number \| null = 4; .* code: string \| null = '007'; .* = false;/);
  });

  it.each(['latin1', 'utf8'] as const)('that declares ISO-8859-1 may be saved as %s', (encoding) => {
    const text = `<?xml version="1.0" encoding="ISO-8859-1"?>${inXml('<field name="größe" type="int"/>')}`;
    project.run('make', '--schema', project.write('dto.xml', Buffer.from(text, encoding)));
    expect(sourceOf('A')).toContain('größe?: number | null;');
  });

  it('names an attribute that has no effect', () => {
    expect(make(inXml('<field name="ids" type="int[]" singular="id"/>')).stderr).toBe(
      'note: singular has no effect here: A.ids\n',
    );
  });
});

it.each([
  ['A: { fields: { id: { type: int, defaultValue: one } } }', 'defaultValue does not fit'],
  ['A: { fields: { id: { type: int, min: 1, defaultValue: 0 } } }', 'defaultValue does not fit'],
  ['A: { fields: { id: { type: int, min: 2, max: 1 } } }', 'min is above max'],
  ['A: { fields: { id: { type: int, minLength: 1 } } }', 'can only be about a string or a list'],
  ['A: { fields: { id: { type: string, pattern: "(" } } }', 'pattern must be a regular expression'],
  ['A: { fields: { id: { type: string, pattern: /\\Aa\\z/ } } }', 'pattern must be a regular expression'],
  ['A: { fields: { id: { type: int, collection: true } } }', 'collection needs a list'],
  ['A: { fields: { id: { type: int, transformFrom: "B.run()" } } }', 'transformFrom must be a static method'],
  ['{ A: { extends: B }, B: { extends: A } }', 'extends itself'],
  ['{ A: { fields: { id: int } }, B: { extends: A, fields: { id: string } } }', 'allows values that it does not allow'],
  ['{ A: { fields: { id: int } }, B: { extends: A, immutable: true } }', 'immutable must be the same'],
  ['<!DOCTYPE dtos [<!ENTITY a "int">]><dtos/>', 'has a DTD or an entity'],
  [inXml('<field name="id" type="&a;"/>'), 'line 1: has a DTD or an entity'],
  [inXml('\n<field name="id" type="int">'), 'line 2: '],
  [inXml('<field name="id" type="int" required="yes"/>'), 'required must be true or false'],
  [inXml('<field name="id" tpye="int"/>'), `unknown key 'tpye'`],
  [inXml('<feild name="id"/>'), 'unexpected <feild> in <dto>'],
  ['<schema/>', 'expected <dtos> as the root element'],
])('refuses %j', (text, message) => {
  const { exitCode, stderr } = make(text);
  expect([exitCode, stderr]).toEqual([1, expect.stringMatching(/^castchain: .+\n$/)]);
  expect(stderr).toContain(message);
  expect(project.list()).toEqual(['schema']);
});
