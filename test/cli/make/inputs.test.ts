import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { createProject, type Project } from '../project.js';
import { SAMPLES } from './samples.js';

let project: Project;
beforeEach(() => void (project = createProject()));
afterEach(() => project.remove());

const fromSample = (json: string | Uint8Array, name = 'RootDto') =>
  project.run('make', name, '--force', '--from', project.write('sample.json', json));
const fromSchema = (text: string | Uint8Array, file = 'schema.yaml', ...args: string[]) =>
  project.run('make', ...args, '--force', '--schema', project.write(file, text));
const rootSource = () => project.read('src/dtos/RootDto.ts');

describe('--from', () => {
  it.each([
    ['1, 2', "@Integer('exact') value!: number;"],
    ['1, 2.5', '@Floating() value!: number;'],
    ['10.0', '@Floating() value!: number;'],
    ['-1e3', '@Floating() value!: number;'],
    ['"1.0 \\" 2"', '@Str() value!: string;'],
    ['true, null', '@Nullable() @Bool() value!: boolean | null;'],
    ['1, "1"', "@Nullable() @Field('any') value!: unknown;"],
    ['{}', "@Nullable() @Field('any') value!: unknown;"],
    ['[]', "@PerItem({ nullable: true }) @Field('any') value!: unknown[];"],
    ['[], ["a", null]', '@PerItem({ nullable: true }) @Str() value!: (string | null)[];'],
    ['"2024-05-06T07:08:09Z", "2024-05-06T07:08:09.5+02:00"', '@DateTime() value!: Date;'],
    ['"2024-05-06T07:08:09Z", "2024-02-30T07:08:09Z"', '@Str() value!: string;'],
    ['"2024-05-06T07:08:09Z", ""', '@Str() value!: string;'],
    ['"2024-05-06T07:08:09"', '@Str() value!: string;'],
    ['{ "value": null }', '@Nullable() @Dto(() => RootDto) value!: RootDto | null;'],
  ])('reads the values %s', (values, member) => {
    const rows = values.split(/(?<=^[^,]*), /).map((value) => `{ "value": ${value} }`);
    fromSample(`[${rows.join()}]`);
    expect(rootSource().replace(/\s+/g, ' ')).toContain(`extends BaseDto { ${member} }`);
  });

  it('makes a key optional where an item lacks it', () => {
    fromSample('[{ "id": 1 }, {}]');
    expect(rootSource()).toContain("  @Optional()\n  @Integer('exact')\n  id?: number;");
  });

  it('leaves a number past 2^53 uncast and says so', () => {
    expect(fromSample('{ "ids": [1, 9007199254740993] }').stderr).toMatch(/^note: ids\[0\]: .* past 2\^53.*\n$/);
    expect(rootSource()).toContain('ids!: unknown[];');
  });

  it('says where a key with dots or brackets also matches a path', () => {
    expect(fromSample('[{ "a.b": 1 }, { "a": { "b": "x" } }]').stderr).toContain('reads it as a path');
    expect(rootSource()).toContain('aB?: unknown;');
    expect(fromSample('[{ "tags[]": ["a"] }, { "tags": "x" }]').stderr).toContain('reads it as a path');
  });

  it.each([
    ['ids', { 17: { a: 1 }, 42: { a: 2 } }, 'Record<string, RootValueDto>'],
    ['UUIDs', { '0f8fad5b-d9cb-469f-a165-70867728950e': 'a' }, 'Record<string, string>'],
    ['dates', { '2024-05-06': 1, '2024-05-07': 2.5 }, 'Record<string, number>'],
    ['paths', { 'src/a.ts': [1], 'src/b.ts': [] }, 'Record<string, number[]>'],
    ['packages', { react: '^19.0.0', yaml: '2.1.0' }, 'Record<string, string>'],
    ['many', Object.fromEntries([...'abcdefghijklmn'].map((key) => [key, { a: 1 }])), 'Record<string, RootValueDto>'],
    ['ids over values of several shapes', { 17: 'a', 42: { a: 2 } }, 'RootValueDto'],
    ['the lines of an address', { line1: 'a', line2: 'b', city: 'c' }, 'RootValueDto'],
    ['two names over like objects', { billing: { zip: 'a' }, shipping: { zip: 'b' } }, 'RootValueDto'],
  ])('tells a dictionary from a class where the keys are %s', (_, value, type) => {
    fromSample(JSON.stringify({ value }));
    expect(rootSource()).toContain(`value!: ${type};`);
  });

  it('describes one value where the keys at the top are data', () => {
    expect(fromSample('{ "17": { "id": 1 }, "42": { "id": 2 } }').stderr).toContain('describes one of their values');
    expect(project.list('src/dtos')).toEqual(['RootDto.ts']);
  });

  it('names nested classes after the root and their key', () => {
    fromSample('{ "categories": [{ "geo": { "a": 1 } }], "addresses": [{ "geo": { "b": 1 } }] }', 'ShopDto');
    const names = ['ShopAddressDto', 'ShopAddressGeoDto', 'ShopCategoryDto', 'ShopDto', 'ShopGeoDto'];
    expect(project.list('src/dtos')).toEqual(names.map((name) => `${name}.ts`));
  });

  it.each(['oddClasses', 'collisions'])('gives %s file names that differ in more than case', (name) => {
    const { stdout } = fromSample(SAMPLES[name] ?? '');
    const folded = new Set(project.list('src/dtos').map((file) => file.toLowerCase()));
    expect(folded.size).toBeGreaterThan(5);
    expect(folded.size).toBe(stdout.trim().split('\n').length);
  });

  it.each([
    [' \n', 'is empty'],
    ['{\n"a": 1,\n}', 'on line 3'],
    ['[]', 'must hold an object'],
    ['[{}, 1]', 'must hold an object'],
    ['"text"', 'must hold an object'],
    [`${'{"a":'.repeat(200)}1${'}'.repeat(200)}`, 'more than 128 levels'],
  ])('refuses sample %#', (json, message) => {
    const { exitCode, stderr } = fromSample(json);
    expect([exitCode, stderr]).toEqual([1, expect.stringMatching(/^castchain: sample\.json: .+\n$/)]);
    expect(stderr).toContain(message);
  });
});

describe('--schema', () => {
  it.each([
    ['schema.yaml', 'class: RootDto\nfields:\n  id: int\n  007: ?string\n'],
    [
      'schema.yml',
      '- class: RootDto\n  fields:\n    - { name: id, type: int }\n    - { name: "007", type: "?string" }',
    ],
    ['schema.yaml', 'RootDto:\n  fields:\n    id: { type: int }\n    007: { type: string, required: false }'],
    ['schema.json', '{\n\t"fields": {\n\t\t"id": "int",\n\t\t"007": "?string"\n\t}\n}'],
  ])('reads shape %# as the same fields would be', (file, text) => {
    project.run('make', 'RootDto', 'id:int', '007:?string', '--dir', 'inline');
    expect(fromSchema(text, file, 'RootDto').exitCode).toBe(0);
    expect(rootSource()).toBe(project.read('inline/RootDto.ts'));
  });

  it.each([
    ['{ class: A, feilds: {} }', `unknown key 'feilds'; did you mean "fields"?`],
    ['A: { fields: { id: { type: int, requird: true } } }', "A: field 'id': unknown key 'requird'"],
    ['[{ class: A, fields: [{ type: int }] }]', 'item 1: A: field 1: name is missing'],
    ['A: { fields: { id: } }', "field 'id': type is missing"],
    ['A: { fields: { id: { type: int, required: yes } } }', 'required must be true or false'],
    ['A: { fields: { id: { type: int, mapFrom: [] } } }', 'mapFrom must be'],
    ['A: { fields: { id: { type: int, factory: parse } } }', 'need a class as the type'],
    ['A: { fields: { id: { type: B, factory: "x(){}" } } }', 'factory must be'],
    ['A: { fields: { id: { type: B, factory: prototype } } }', 'factory must be'],
    ['A: { fields: { id: { type: B, serialize: json } } }', 'serialize must be array or string'],
    ['A: { fields: { id: { type: "B[][]", serialize: string } } }', 'list of lists'],
    ['A: { fields: { id: { type: A, factory: parse } } }', 'has no factory parse'],
    ['A: { fields: { a: int, b: { type: int, mapTo: a } } }', "two fields have the output key 'a'"],
    ['A:\n  fields:\n    a: int\n    a: int', 'line 4: Map keys must be unique'],
    ['[{ class: A, fields: {} }, { class: A, fields: {} }]', 'described twice'],
    ['{ class: ../A, fields: {} }', 'is not a class name'],
    ['class: A', 'fields must be a record or a list'],
    ['fields: {}', 'class is missing'],
    ['a: 1\n---\nb: 2', 'second document'],
    ['[]', 'describes no class'],
    ['text', 'expected class and fields'],
  ])('refuses %j', (text, message) => {
    const { exitCode, stderr } = fromSchema(text);
    expect([exitCode, stderr]).toEqual([1, expect.stringMatching(/^castchain: .+\n$/)]);
    expect(stderr).toContain(message);
    expect(project.list()).toEqual(['schema.yaml']);
  });

  it('refuses a class name that the schema lacks', () => {
    expect(fromSchema('{ class: A, fields: {} }', 'schema.yaml', 'B').stderr).toContain('does not describe B');
  });
});

describe.each([
  ['sample', fromSample, '{\n  "größe": "x"\n}\n'],
  ['schema', fromSchema, 'class: RootDto\nfields:\n  größe: string\n'],
])('the encoding of a %s', (_, make, text) => {
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16 with no mark', Buffer.from(text, 'utf16le')],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
  ])('may be %s', (_, bytes) => {
    expect(make(bytes).stderr).toBe('');
    expect(rootSource()).toContain('{\n  @Str()\n  größe!: string;');
  });

  it('is never guessed to be a code page', () => {
    expect(make(Buffer.from(text, 'latin1')).stderr).toContain('Save it as UTF-8');
  });
});
