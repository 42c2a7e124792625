import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { run } from '../../../../src/cli/run.js';
import { createProject, type Project } from '../../project.js';

let project: Project;
beforeEach(() => void (project = createProject()));
afterEach(() => project.remove());

const make = (yaml: string, ...args: string[]) =>
  project.run('make', ...args, '--schema', project.write('api/root.yaml', yaml));
const withValue = (schema: string) => make(`properties: { value: ${schema} }`);
const classes = () => project.list('src/dtos').map((file) => file.replace('.ts', ''));
const sourceOf = (name: string) => project.read(`src/dtos/${name}.ts`).replace(/\s+/g, ' ');

const PETS = `
openapi: 3.1.0
paths:
  /pets/{id}:
    put:
      operationId: pets/replace
      requestBody: { content: { application/json: { schema: { properties: { pet: { $ref: '#/components/schemas/Pet' } } } } } }
      responses:
        200: { content: { application/json: { schema: { $ref: '#/components/schemas/Cat' } } } }
        404: { $ref: '#/components/responses/not-found' }
    get:
      responses:
        200: { content: { application/json: { schema: { properties: { count: { type: integer } } } } } }
components:
  responses:
    not-found: { content: { application/problem+json: { schema: { properties: { title: { type: string } } } } } }
  schemas:
    Pet:
      required: [kind]
      properties: { kind: { type: string } }
      discriminator: { propertyName: kind, mapping: { cat: '#/components/schemas/Cat', hound: Dog } }
    Cat: { allOf: [{ $ref: '#/components/schemas/Pet' }, { properties: { lives: { type: integer } } }] }
    Dog: { allOf: [{ $ref: '#/components/schemas/Pet' }, { properties: { toys: { items: { properties: { name: {} } } } } }] }
    api-key: { properties: { token: { type: string } } }
`;

describe('a field', () => {
  it.each([
    ['{ type: string, format: date }', '@DateOnly() value?: string;'],
    ['{ type: string, format: date-time }', '@DateTime() value?: Date;'],
    ['{ type: integer, default: 5 }', "@Integer('exact') value: number = 5;"],
    ['{ type: number, minimum: 0, exclusiveMinimum: true }', '@Assert.Range({ above: 0 }) value?: number;'],
    ['{ type: [string, null] }', '@Nullable() @Str() value?: string | null;'],
    ['{ nullable: true, allOf: [{ $ref: "#" }] }', '@Nullable() @Dto(() => Root) value?: Root | null;'],
    ['{ type: string, description: Says hi, deprecated: true }', '/** * Says hi * @deprecated */ @Optional()'],
    ['{ type: string, description: "*/ run() /* @ts-ignore" }', '/** *\\/ run() /* \\@ts-ignore */'],
    [`{ const: "');run();('" }`, String.raw`@Enum(['\');run();(\''])`],
    ['{ type: string, pattern: "/;run()//\\n" }', String.raw`@Assert.Regex(/\/;run()\/\/\n/u)`],
    ['{ type: string, pattern: "^a\\\\-b$" }', String.raw`@Assert.Regex(new RegExp('^a\\-b$'))`],
  ])('of %s is written with no note', (schema, source) => {
    expect(withValue(schema)).toMatchObject({ exitCode: 0, stderr: '' });
    expect(sourceOf('Root')).toContain(source);
  });

  it.each([
    ['{ type: string, not: { const: a } }', 'not cannot be expressed'],
    ['{ type: array, contains: { const: a } }', 'contains cannot be expressed'],
    ['{ type: string, maxlength: 3 }', 'maxlength cannot be expressed'],
    ['{ type: string, maxLength: three }', 'maxLength has a value that JSON Schema does not allow'],
    ['{ type: string, format: iban }', 'format iban is not checked'],
    ['{ type: string, pattern: "\\\\Aa++" }', 'a pattern that JavaScript cannot read'],
    ['{ type: integer, minimum: 1, default: 0 }', 'default does not match its own schema'],
    ['{ type: string, writeOnly: true }', 'writeOnly has no effect'],
    ['{ type: string, enum: [a], nullable: true }', 'nullable allows null'],
    ['{ oneOf: [{ type: integer }, { type: number }] }', 'oneOf also accepts'],
    ['{ anyOf: [{ properties: { a: {} } }, { type: object }] }', 'anyOf keeps only the keys of one branch'],
    ['{ prefixItems: [{ type: integer }] }', 'prefixItems: a tuple allows further items'],
    ['{ properties: { a: {} }, additionalProperties: { type: string } }', 'other keys are dropped unchecked'],
    ['{ properties: { a: {} }, minProperties: 1 }', 'minProperties beside properties'],
    ['{ type: array, items: { $ref: "#/properties/value" } }', 'holds itself with no object in between'],
  ])('of %s gets a note that names its place', (schema, remark) => {
    const { exitCode, stderr } = withValue(schema);
    expect([exitCode, stderr]).toEqual([0, expect.stringMatching(/^note: .+: #\/properties\/value.*\n$/)]);
    expect(stderr).toContain(remark);
  });

  it('is kept where only a condition names it', () => {
    const { stderr } = make(
      '{ properties: { a: {} }, if: { required: [a] }, then: { properties: { b: { type: string } } } }',
    );
    expect(stderr).toMatch(/^note: if cannot .*\nnote: then cannot .*\n$/);
    expect(sourceOf('Root')).toContain('b?: unknown;');
  });
});

describe('names', () => {
  it.each([
    ['title: purchase order', [], ['PurchaseOrder', 'PurchaseOrderLine']],
    ['title: purchase order', ['OrderDto'], ['OrderDto', 'OrderLineDto']],
    ['', [], ['Root', 'RootLine']],
  ])('come from %j and the arguments %j', (title, args, expected) => {
    make(`${title}\nproperties: { lines: { items: { properties: { id: {} } } } }`, ...args);
    expect(classes()).toEqual(expected);
  });

  it('change, with a note, where they cannot name a class', () => {
    const { stderr } = make('$defs: { Error: &one { properties: { a: {} } }, 2fa: *one, ../up: *one, UP: *one }');
    expect(classes()).toEqual(['ErrorDto', 'Schema2fa', 'UP2', 'Up']);
    expect(stderr).toContain('Error is ErrorDto, 2fa is Schema2fa, UP is UP2');
  });
});

describe('OpenAPI', () => {
  it('gives classes for its schemas, and for bodies that are written in place', () => {
    expect(make(PETS)).toMatchObject({ exitCode: 0, stderr: '' });
    const bodies = ['GetPetsIdResponse', 'NotFoundResponse', 'PetsReplaceRequest'];
    expect(classes()).toEqual(['ApiKey', 'Cat', 'Dog', 'DogToy', 'Pet', ...bodies].sort());
  });

  it('lets a base with a discriminator stand for the schemas that extend it', () => {
    make(PETS);
    expect(sourceOf('Cat')).toContain('class Cat extends Pet {');
    expect(sourceOf('PetsReplaceRequest')).toContain(
      "DtoUnion('kind', { Pet: () => Pet, cat: () => Cat, hound: () => Dog })",
    );
  });

  it('follows a discriminator whose branches build on the schema that lists them', () => {
    const branches = "oneOf: [{ $ref: '#/components/schemas/Cat' }, { $ref: '#/components/schemas/Dog' }]";
    make(PETS.replace('required: [kind]', branches));
    expect(sourceOf('PetsReplaceRequest')).toContain("DtoUnion('kind', { cat: () => Cat, hound: () => Dog })");
    expect(sourceOf('Cat')).toMatch(/kind\?: string; .* lives\?: number;/);
  });

  it('may be spread over files', () => {
    project.write('api/schemas/index.yaml', '{ Cat: { $ref: ./felis.yaml }, Owner: { $ref: ./Owner.yaml } }');
    project.write(
      'api/schemas/felis.yaml',
      "properties: { owner: { $ref: '../root.yaml#/components/schemas/Owner' } }",
    );
    project.write('api/schemas/Owner.yaml', 'properties: { name: { type: string } }');
    project.write(
      'api/cats.yaml',
      'post: { requestBody: { content: { "*/*": { schema: { properties: { cat: { $ref: schemas/felis.yaml } } } } } } }',
    );
    const root =
      '{ openapi: 3.0.0, paths: { /cats: { $ref: cats.yaml } }, components: { schemas: { $ref: schemas/index.yaml } } }';
    expect(make(root).stderr).toBe('');
    expect(classes()).toEqual(['Cat', 'Owner', 'PostCatsRequest']);
  });

  it.each([
    ['Dog', ['Dog', 'DogToy', 'Pet']],
    ['api-key, Cat', ['ApiKey', 'Cat', 'Pet']],
    ['NotFoundResponse', ['NotFoundResponse']],
  ])('with --only %s gives those classes and what they need', (only, expected) => {
    make(`${PETS}    Broken: { $ref: '#/nowhere' }`, '--only', only);
    expect(classes()).toEqual(expected);
  });
});

describe('$ref', () => {
  const ADDRESS =
    '{ "properties": { "geo": { "$ref": "#/$defs/geo" } }, "$defs": { "geo": { "properties": { "x": {} } } } }';

  it.each([
    ['beside it', 'api/address.schema.json', 'address.schema.json'],
    ['elsewhere in the project', 'all parts/address.json', '../all%20parts/address.json#'],
  ])('reads a file %s', (_, path, reference) => {
    project.write(path, ADDRESS);
    expect(withValue(`{ $ref: '${reference}' }`).stderr).toBe('');
    expect(classes()).toEqual(['Address', 'Geo', 'Root']);
  });

  it('follows files that refer to each other', () => {
    project.write('api/parts.yaml', "Child: { properties: { parent: { $ref: 'root.yaml' } } }");
    withValue("{ $ref: 'parts.yaml#/Child' }");
    expect(classes()).toEqual(['Child', 'Root']);
    expect(sourceOf('Child')).toContain('parent?: InstanceType<typeof Root>;');
  });

  it.each(['#id', '#/$defs/a~1b', 'https://example.org/root#id', 'urn:example:id'])(
    'finds %s in the document',
    (reference) => {
      const definitions = "$defs: { a/b: { $anchor: id, type: boolean }, c: { $id: 'urn:example:id', type: boolean } }";
      make(`$id: https://example.org/root\nproperties: { value: { $ref: '${reference}' } }\n${definitions}`);
      expect(sourceOf('Root')).toContain('value?: boolean;');
    },
  );

  it.each(['../outside.json', 'link.json'])('does not leave the project by %s', (reference) => {
    project.write('outside.json', ADDRESS);
    project.write('api/root.yaml', `properties: { value: { $ref: ${reference} } }`);
    symlinkSync('../outside.json', join(project.root, 'api/link.json'));
    expect(run(['make', '--schema', 'root.yaml'], join(project.root, 'api')).stderr).toContain('leads out of');
  });
});

describe('a mistake', () => {
  it.each([
    [
      "properties: { a: { $ref: 'https://example.org/a.json' } }",
      [],
      "#/properties/a: $ref 'https://example.org/a.json': is a URL",
    ],
    ["properties: { a: { $ref: '#/$defs/gone' } }", [], "$ref '#/$defs/gone': points to nothing"],
    ['properties: { a: { $ref: gone.yaml } }', [], "$ref 'gone.yaml': no such file"],
    ['properties: { a: { type: strng } }', [], `#/properties/a: unknown type 'strng'; did you mean "string"?`],
    ['properties: { a: string }', [], '#/properties/a: expected a schema'],
    ['type: object\ntype: object', [], 'line 2: Map keys must be unique'],
    ['{ openapi: 3.0.0, paths: { /a: { $ref: gone.yaml } } }', [], "$ref 'gone.yaml': no such file"],
    ['type: string', [], 'describes no class'],
    [PETS, ['--only', 'Catt'], 'did you mean "Cat"?'],
    [PETS, ['Bird'], 'does not describe Bird'],
    [PETS, ['--optional'], 'Leave --optional out'],
  ])('is reported in one line, and nothing is written (%#)', (yaml, args, message) => {
    const { exitCode, stderr } = make(yaml, ...args);
    expect([exitCode, stderr]).toEqual([1, expect.stringMatching(/^castchain: api.root\.yaml: .+\n$/)]);
    expect(stderr).toContain(message);
    expect(classes()).toEqual([]);
  });
});
