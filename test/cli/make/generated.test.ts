import { execFileSync, spawnSync } from 'node:child_process';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { castAll, compile, installLibrary, MODES, type Cast, type Mode } from '../compiler.js';
import { createProject } from '../project.js';
import { SAMPLES } from './samples.js';
import { CARS, RULES } from './schema-files.js';

const SCHEMA = `
InvoiceDto:
  fields:
    id: { type: int, mapFrom: [invoice_id, id], mapTo: number }
    password: { type: string, mapTo: null }
    memo: { type: string, required: false }
    paidAt: { type: '?date', required: true }
    total: { type: Money, factory: fromString, serialize: string }
    fees: { type: 'Money[]', factory: parse }
    place: { type: Point, serialize: array }
    customer: CustomerDto
CustomerDto:
  fields:
    - { name: last-invoice, type: '?InvoiceDto' }
    - { name: referrer, type: '?CustomerDto' }
`;

const cast = (target: Cast['target'], input: unknown): Cast => ({ target, json: JSON.stringify(input) });
const invoice = { password: 'p', paidAt: null, total: '9 EUR', fees: ['1 EUR'], place: { x: 1 }, customer: {} };
const invoiceOut = { number: 4, paidAt: null, total: '9 EUR', fees: ['1 EUR'], place: { x: 1 }, customer: {} };
const order = { id: 1, items: [{}], address: {} };
const types = { a: 1, b: '1.5', c: 'yes', d: '12345678901234567890', e: '2024-05-06', f: 'pw', g: [null], h: null };
const typesOut = { ...types, a: '1', b: 1.5, c: true, e: '2024-05-06T00:00:00.000Z', f: '***' };
const ticket = { id: '007', title: 'Hi', price: '9 EUR', spots: [{ x: 1, with: 'a' }], byName: { home: { x: 2 } } };
const car = { plate: 'A&B', doors: 4, code: '007', isNew: false };

const CASES: [title: string, cast: Cast, expected: unknown][] = [
  ['casts text and leaves an absent ?type out', cast('order/OrderDto', { ...order, id: '1' }), order],
  ['takes null for a ?type', cast('order/OrderDto', { ...order, note: null }), { ...order, note: null }],
  ['refuses a fraction for an int', cast('order/OrderDto', { ...order, id: 1.5 }), [expect.stringMatching(/^id /)]],
  ['requires the other fields', cast('order/OrderDto', {}), ['id required', 'items required', 'address required']],
  ['casts every built-in type', cast('types/TypesDto', { ...types, i: [['2']] }), { ...typesOut, i: [[2]] }],
  ['follows a schema', cast('schema/InvoiceDto', { ...invoice, invoice_id: '4' }), invoiceOut],
  [
    'follows mutually recursive classes',
    cast('schema/CustomerDto', { 'last-invoice': { ...invoice, id: 4 }, referrer: { referrer: null } }),
    { 'last-invoice': invoiceOut, referrer: { referrer: null } },
  ],
  ['loads a cycle from its other end', cast('reversed/CustomerDto', {}), {}],
  [
    'closes a cycle through an earlier run',
    cast('later/AuthorDto', { books: [{ author: { books: [] } }] }),
    { books: [{ author: { books: [] } }] },
  ],
  ['builds a hand-written value object', cast('own/UserDto', { email: 'A@B.C' }), { email: 'a@b.c' }],
  [
    'fills in defaults, and keeps text in a union',
    cast('rules/Ticket', ticket),
    { ...ticket, state: 'new', votes: 1, due: '2021-02-03T00:00:00.000Z' },
  ],
  [
    'applies the rules of a schema',
    cast('rules/Ticket', { id: true, state: 'closed', title: 'a1', votes: 10, due: '2019-01-01', spots: [{}] }),
    [
      'id no_match',
      'state invalid_length',
      'title invalid_pattern',
      'votes out_of_range',
      'due out_of_range',
      'spots.0.x required',
    ],
  ],
  [
    'leaves an XML field unset',
    cast('xml/FlyingCar', { plate: 'A&B', escorts: [{ plate: 'A&B' }] }),
    { ...car, escorts: [car] },
  ],
  ['demands a required XML field', cast('xml/Car', { doors: 1 }), ['plate required', 'doors out_of_range']],
  ...Object.entries(SAMPLES).map(([name, json]): [string, Cast, unknown] => [
    `gives back the sample ${name}`,
    { target: `${name}Sample/SampleDto`, json },
    JSON.parse(json),
  ]),
];

const project = createProject();
let command: string;

function make(folder: string, ...args: string[]): void {
  expect(project.run('make', ...args, '--dir', `src/${folder}`)).toMatchObject({ exitCode: 0 });
}

beforeAll(() => {
  command = installLibrary(project);
  make('order', 'OrderDto', 'id:int', 'note:?string', 'items:ItemDto[]', 'address:AddressDto');
  make('types', 'TypesDto', ...'a:string b:float c:bool d:bigint e:date f:secret g:array h:any i:int[][]'.split(' '));
  for (const folder of ['schema', 'reversed']) make(folder, '--schema', project.write('schema.yaml', SCHEMA));
  make('rules', '--schema', project.write('rules.yaml', RULES));
  make('xml', '--schema', project.write('cars.xml', CARS));
  make('later', 'AuthorDto', 'books:BookDto[]');
  make('later', 'BookDto', 'author:AuthorDto', '--force');
  project.write(
    'src/own/Email.ts',
    'export class Email { constructor(readonly text: string) {} toJSON() { return this.text.toLowerCase(); } }',
  );
  make('own', 'UserDto', 'email:Email');
  for (const [name, json] of Object.entries(SAMPLES)) {
    make(`${name}Sample`, 'SampleDto', '--from', project.write('sample.json', json));
  }
});

afterAll(() => project.remove());

describe.each(Object.keys(MODES) as Mode[])('generated code with %s decorators', (mode) => {
  let errors: string[];
  let results: unknown[];

  beforeAll(() => {
    errors = compile(project, mode);
    results = castAll(
      project,
      mode,
      CASES.map(([, each]) => each),
    );
  });

  it('compiles under strict', () => expect(errors).toEqual([]));

  CASES.forEach(([title, , expected], index) => it(title, () => expect(results[index]).toEqual(expected)));
});

describe('the installed command', () => {
  it('writes into src/dtos of the current folder', () => {
    const printed = execFileSync(process.execPath, [command, 'make', 'TagDto', 'id:int'], { cwd: project.root });
    expect(String(printed)).toMatch(/^created src.dtos.TagDto\.ts\n$/);
    expect(project.read('src/dtos/TagDto.ts')).toContain('id!: number;');
  });

  it('exits with 1 and one line on a mistake', () => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [command, 'make'], { encoding: 'utf8' });
    expect([status, stdout, stderr]).toEqual([1, '', expect.stringMatching(/^castchain: make needs a class.*\n$/)]);
  });
});
