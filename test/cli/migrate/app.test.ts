import { ClassSerializerInterceptor, ValidationPipe } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { skipDtos } from 'castchain/nest';
import { expect, test } from 'vitest';
import { startApp, startModule } from '../../nest/app.js';
import { migrate, withImports } from './command.js';
import { load } from './loaded.js';

const SOURCE = withImports(`
class Address { @IsString() @IsNotEmpty() city!: string; }
class CreateUser {
  @IsEmail() @Transform(({ value }) => value?.toLowerCase()) email!: string;
  @IsOptional() @Type(() => Date) @IsDate() born?: Date;
  @ValidateNested() @Type(() => Address) address?: Address;
  @IsInt() @Min(1) level: number = 1;
}
class UpdateUser extends PartialType(OmitType(CreateUser, ['born'])) {}
class Search {
  @IsOptional() @Type(() => Number) @IsInt() @Min(1) page: number = 1;
  @IsOptional() @Transform(({ value }) => value === 'true') @IsBoolean() all?: boolean;
  @IsOptional() @IsString({ each: true }) tags?: string[];
  @IsOptional() @Transform(({ value }) => value.split(',')) @IsArray() @IsNumberString({}, { each: true }) ids?: string[];
}
class UserView {
  @Expose({ name: 'user_id' }) id!: number;
  @Exclude({ toPlainOnly: true }) hash!: string;
}
class Stays { @IsInt() id!: number; @Exclude() hash?: string; other?: string; }

const view = () => Object.assign(new UserView(), { id: 1, hash: 'secret' });
const stays = () => Object.assign(new Stays(), { id: 2, hash: 'secret', other: view() });

@Controller()
export class Routes {
  @Post('create') create(@Body() body: CreateUser) { return { ...body }; }
  @Post('update') update(@Body() body: UpdateUser) { return { ...body }; }
  @Post('stays') old(@Body() body: Stays) { return { ...body }; }
  @Get('search') search(@Query() query: Search) { return { ...query }; }
  @Get('view') view() { return view(); }
  @Get('page') page() { return { items: [view()], stays: stays() }; }
}

export const pipe = new ValidationPipe({ whitelist: true, transform: true });
export const serializerOf = (reflector) => new ClassSerializerInterceptor(reflector);
`);

const BODIES = [
  {},
  { email: 'Ada@Example.com', admin: true, id: 1 },
  { email: null, level: null, id: '1' },
  ...[{ born: '2000-01-02' }, { born: 'soon' }, { level: '2' }, { level: 0 }, { address: { city: '' } }]
    .concat([{ address: { city: 'Oslo', zip: 1 } }, { address: null }, { address: '' }])
    .map((more) => ({ email: 'a@example.com', ...more })),
];

const QUERIES = [
  '',
  'page=2&all=true&x=1',
  'page=x',
  'page=0',
  'all=no',
  'tags=a',
  'tags=a&tags=b',
  'ids=1,2',
  'ids=1,x',
];

async function answersOf({ send, post }) {
  const requests = [
    ...['/create', '/update', '/stays'].flatMap((path) => BODIES.map((body) => () => post(path, body))),
    ...[...QUERIES.map((query) => `/search?${query}`), '/view', '/page'].map((path) => () => send(path)),
  ];
  const answers = [];
  for (const request of requests) answers.push(await request());
  return answers.map(({ status, body }) => (status === 400 ? status : body));
}

test('an app with the set-up that the command names answers as it did before', async () => {
  const { files, stdout } = migrate({ 'app.ts': SOURCE });
  expect(stdout).toContain('Converted 5 of 6 classes');
  const register = (wrap) => (app) =>
    app
      .useGlobalPipes(wrap(new ValidationPipe({ whitelist: true, transform: true })))
      .useGlobalInterceptors(wrap(new ClassSerializerInterceptor(app.get(Reflector))));

  const before = await startApp(
    { controllers: [load(SOURCE).Routes] },
    register((old) => old),
  );
  const after = await startModule({ controllers: [load(files['app.ts']).Routes] }, { setUp: register(skipDtos) });
  const expected = await answersOf(before);
  expect(expected.at(-1)).toEqual({ items: [{ user_id: 1 }], stays: { id: 2, other: { user_id: 1 } } });
  expect(await answersOf(after)).toEqual(expected);
  expect(after.logged).toEqual([]);
});
