import { readFileSync } from 'node:fs';
import {
  ArrayOf,
  Assert,
  BaseDto,
  Bool,
  DateOnly,
  DateTime,
  DecimalText,
  defineDto,
  Dto,
  Enum,
  Field,
  Integer,
  Nullable,
  Optional,
  PerItem,
  PerValue,
  Secret,
  Str,
  TimeOnly,
  Trimmed,
} from 'castchain';
import express from 'express';
import { Hono } from 'hono';
import { describe, expect, test } from 'vitest';
import { summary } from '../support/cast.js';
import { read, serve } from './http.js';

// What Chromium posts from test/runtimes/forms/page.html. `npm run runtimes` checks that it still does.
const SENT = JSON.parse(readFileSync(new URL('fixtures/browser-forms.json', import.meta.url), 'utf8'));

const Address = defineDto({ city: [Trimmed()], zip: [Optional(), Assert.Regex(/^\d{4}$/)] });
const Task = defineDto({ title: [Trimmed()] });

class ProfileDto extends BaseDto {
  @Str() token!: string;
  @Trimmed() name!: string;
  @Str() search!: string;
  @Optional() @Trimmed() @Assert.Email() email?: string;
  @Nullable() @Assert.Url() site!: string | null;
  @Optional() @Assert.Regex(/^\+[\d ]+$/) phone?: string;
  @Optional() @Assert.Length({ min: 8 }) @Field(Secret) password?: Secret;
  @Integer() age = 18;
  @Optional() @DecimalText(2) price?: string;
  @Integer() volume!: number;
  @Str() color!: string;
  @Optional() @DateOnly() born?: string;
  @Optional() @TimeOnly() wakes?: string;
  @Optional() @DateTime({ timeZone: 'Europe/Oslo' }) meets?: Date;
  @Optional() @DateOnly('yyyy-MM') month?: string;
  @Optional() @DateOnly("kkkk-'W'WW") week?: string;
  @Str() bio!: string;
  @Str() locked = 'unchanged';
  @Bool() terms = false;
  @Bool() news!: boolean;
  @Bool() offers!: boolean;
  @ArrayOf('int') days!: number[];
  @Enum(['free', 'paid']) plan = 'free';
  @Optional() @Enum(['s', 'm']) size?: string;
  @ArrayOf(String) tags: string[] = [];
  @Dto(Address) address!: object;
  @ArrayOf(Task) tasks!: object[];
  @PerValue([Integer()]) qty!: Record<string, number>;
  @Optional() @Str() action?: string;
  @Optional() @PerValue([Integer()]) map?: Record<string, number>;
}

class UploadDto extends BaseDto {
  @Optional() @Assert.File({ types: ['text/*'] }) photo?: File;
  @PerItem([Assert.File()]) scans: File[] = [];
}

const EXPECTED = {
  empty: {
    ...{ token: 'a1', name: '', search: '', site: null, age: 18, volume: 50, color: '#000000', bio: '' },
    ...{ locked: 'unchanged', terms: false, news: false, offers: false, days: [], plan: 'free', tags: [] },
    ...{ address: { city: '' }, tasks: [{ title: '' }], qty: {}, action: 'save' },
  },
  filled: {
    ...{ token: 'a1', name: 'Åse & Bo + 😀', search: '100%', email: 'ase@example.com', password: '***' },
    ...{ site: 'https://example.com/?a=1', phone: '+47 22 00 00 00', age: 36, price: '19.90', volume: 70 },
    ...{ color: '#ff8800', born: '1990-06-15', wakes: '06:30:00', meets: '2025-07-01T08:00:00.000Z' },
    ...{ month: '2025-07-01', week: '2025-06-30', bio: 'One\r\nTwo', locked: 'unchanged', terms: true, news: true },
    ...{ offers: true, days: [1, 3], plan: 'paid', size: 'm', tags: ['b'], address: { city: 'Oslo', zip: '0150' } },
    ...{ tasks: [{ title: 'Write' }], qty: { 0: 2 }, map: { x: 0, y: 0 } },
  },
};

const post = (name: string) => ({
  method: 'POST',
  headers: { 'content-type': SENT[name].type },
  body: SENT[name].body,
});
const formOf = (name: string) => new Request('http://localhost', post(name)).formData();
const validate = (Class, form) => Class.schema({ form: true })['~standard'].validate(form);

describe.each(['empty', 'filled'])('a page with every kind of input, %s', (state) => {
  test.each(['url-encoded', 'multipart'])('%s, as FormData', async (encoding) => {
    expect(ProfileDto.from(await formOf(`${state}, ${encoding}`)).toJSON()).toStrictEqual(EXPECTED[state]);
  });

  test('as URLSearchParams', () => {
    const query = new URLSearchParams(SENT[`${state}, url-encoded`].body);
    expect(ProfileDto.from(query).toJSON()).toStrictEqual(EXPECTED[state]);
  });

  test.each(['url-encoded', 'multipart'])('%s, as Hono gathers it', async (encoding) => {
    const app = new Hono().post('/', async (c) => c.json(validate(ProfileDto, await c.req.parseBody({ all: true }))));
    expect((await read(app.request('/', post(`${state}, ${encoding}`)))).body).toEqual({ value: EXPECTED[state] });
  });

  test('as Express gathers it', async () => {
    const app = express().post('/', express.urlencoded(), (request, response) => {
      response.json(validate(ProfileDto, request.body));
    });
    const { body } = await read(fetch(await serve(app), post(`${state}, url-encoded`)));
    expect(body).toEqual({ value: EXPECTED[state] });
  });

  test("with blank: 'absent', an empty text input is missing too", async () => {
    const schema = ProfileDto.schema({ form: true, blank: 'absent' });
    const { issues = [] } = schema['~standard'].validate(await formOf(`${state}, multipart`));
    const missing = ['name', 'search', 'bio', 'address.city', 'tasks.0.title'].map((path) => `${path}: required`);
    expect(summary(issues)).toEqual(state === 'empty' ? missing : []);
  });
});

test.each(['url-encoded', 'multipart'])('file inputs that were left empty are absent, %s', async (encoding) => {
  expect(UploadDto.from(await formOf(`empty, ${encoding}`)).toJSON()).toStrictEqual({ scans: [] });
});

test('files arrive with their names and bytes', async () => {
  const { photo, scans } = UploadDto.from(await formOf('filled, multipart'));
  expect(await photo!.text()).toBe('In me.txt\n');
  expect(scans.map(({ name }) => name)).toEqual(['one.txt', 'två.txt']);
});

test('a url-encoded form sends only the names of its files, which are refused', async () => {
  const { issues } = validate(UploadDto, await formOf('filled, url-encoded'));
  expect(summary(issues)).toEqual(['photo: invalid_type', 'scans.0: invalid_type', 'scans.1: invalid_type']);
});
