import {
  Body,
  Controller,
  Get,
  Param,
  Post,
  Query,
  Res,
  StreamableFile,
  UnprocessableEntityException,
} from '@nestjs/common';
import { BaseDto, DtoConfigError, DtoOptions, fromArray, Integer, type Issue } from 'castchain';
import { CastModule, CastPipe, ListBody } from 'castchain/nest';
import { describe, expect, test } from 'vitest';
import { PLATFORMS, startApp, startModule } from './app.js';
import { LineDto, SearchDto, UserDto } from './dtos.js';

@DtoOptions({ strict: true })
class RangeDto extends BaseDto {
  @Integer() from!: number;
  @Integer() to = 9;
}

class Page {
  constructor(readonly items: unknown[]) {}
}

const user = () => fromArray(UserDto, { name: 'Ada', password: 'hunter2' });

@Controller()
class Routes {
  @Post('line') line(@Body() line: LineDto) {
    return line;
  }
  @Post('lines') lines(@ListBody(LineDto) lines: LineDto[]) {
    return lines;
  }
  @Get('search') query(@Query() search: SearchDto) {
    return search;
  }
  @Post('search') body(@Body() search: SearchDto) {
    return search;
  }
  @Post('range/:from') range(@Param() path: RangeDto, @Query('r') part: RangeDto, @Body() body: RangeDto) {
    return [path, part, body];
  }
  @Get('page') page() {
    return new Page([user()]);
  }
  @Get('lines') async *stream() {
    yield user();
    yield { user: user() };
  }
  @Get('file') file() {
    return new StreamableFile(Buffer.from('"text"'));
  }
  @Get('own') own(@Res() response: { send(body: unknown): unknown }) {
    return response.send({ sent: true });
  }
}

const controllers = [Routes];
const line = { sku: ' a1 ', cents: '2' };
const form = (text: string) => ({ method: 'POST', body: new URLSearchParams(text) });

describe.each(PLATFORMS)('on %s', (platform) => {
  test('bodies, lists, queries and forms are cast once', async () => {
    const { post, send, logged } = await startModule({ controllers }, { platform });
    expect(await post('/line', { ...line, admin: true })).toEqual({ status: 201, body: { sku: 'A1', cents: 200 } });
    expect((await post('/lines', [line])).body).toEqual([{ sku: 'A1', cents: 200 }]);
    expect((await send('/search?ids=4')).body).toEqual({ page: 1, ids: [4] });
    expect((await send('/search', form('ids=4'))).body).toEqual({ page: 1, ids: [4] });
    expect(await post('/search', { ids: '4' })).toMatchObject({ status: 400, body: { issues: [{ path: ['ids'] }] } });
    expect(logged).toEqual([]);
  });

  test('strict binds a JSON body, and no query, path or form', async () => {
    const { post, send } = await startModule({ controllers }, { platform, options: { strict: true } });
    const ranges = [1, 2, 3].map((from) => ({ from, to: 9 }));
    expect((await post('/range/1?r[from]=2', { from: 3 })).body).toEqual(ranges);
    expect((await send('/range/1?r[from]=2', form('from=3'))).body).toEqual(ranges);
    expect((await send('/search?ids=4&page=2')).body).toEqual({ page: 2, ids: [4] });
    expect((await post('/range/1?r[from]=2', { from: '3' })).body.issues).toMatchObject([{ code: 'invalid_type' }]);
    expect((await post('/search', { ids: ['4'] })).status).toBe(400);
  });

  test.each([
    ['CastModule', () => startModule({ controllers }, { platform })],
    ['the interceptor', () => startApp({ controllers }, undefined, platform)],
  ])('with %s, a part of the query is read from its bracketed keys', async (_, start) => {
    const { post } = await start();
    const body = { from: 3 };
    expect((await post('/range/1?r[from]=2&r[to]=4&rest[to]=5', body)).body[1]).toEqual({ from: 2, to: 4 });
    expect((await post('/range/1?r[from]=x', body)).body.issues).toMatchObject([{ path: ['from'] }]);
    expect((await post('/range/1?from=2', body)).status).toBe(400);
  });

  test('a DTO is exported inside an instance of another class, and from a generator', async () => {
    const { send, url } = await startModule({ controllers }, { platform });
    expect((await send('/page')).body).toEqual({ items: [{ display_name: 'Ada' }] });
    expect(await (await fetch(`${url}/lines`)).text()).toBe(
      '{"display_name":"Ada"}\n{"user":{"display_name":"Ada"}}\n',
    );
  });

  test('files and the own response of a handler pass', async () => {
    const { send } = await startModule({ controllers }, { platform });
    expect((await send('/file')).body).toBe('text');
    expect((await send('/own')).body).toEqual({ sent: true });
  });
});

describe('exceptionFactory', () => {
  const exceptionFactory = (issues: Issue[]) =>
    new UnprocessableEntityException({ errors: issues.map(({ path, code }) => `${path.join('.')} ${code}`) });
  const refused = (error: string) => ({ status: 422, body: { errors: [error] } });

  test.each([
    ['the module', () => startModule({ controllers }, { options: { exceptionFactory } })],
    ['the pipe', () => startApp({ controllers }, (app) => app.useGlobalPipes(new CastPipe({ exceptionFactory })))],
  ])('of %s shapes every refusal', async (_, start) => {
    const { post, send } = await start();
    expect(await post('/line', { sku: 'a' })).toEqual(refused('cents required'));
    expect(await post('/lines', [{ sku: 'a' }])).toEqual(refused('0.cents required'));
    expect(await send('/search')).toEqual(refused('ids required'));
  });

  test('may be async', async () => {
    const options = { exceptionFactory: async (issues: Issue[]) => exceptionFactory(issues) };
    const { post } = await startModule({ controllers }, { options });
    expect(await post('/line', { sku: 'a' })).toEqual(refused('cents required'));
  });

  test('that gives nothing still refuses', async () => {
    const { post } = await startModule({ controllers }, { options: { exceptionFactory() {} } });
    expect((await post('/line', { sku: 'a' })).status).toBe(400);
  });
});

test('a bad option is refused at once', () => {
  expect(() => CastModule.forRoot({ whitelist: true } as never)).toThrow(/CastModule.forRoot.*whitelist/);
  expect(() => new CastPipe({ exceptionFactory: 422 as never })).toThrow(DtoConfigError);
});

test('two applications that share a controller keep their own options', async () => {
  const rejecting = await startModule({ controllers }, { options: { unknownKeys: 'reject' } });
  const ignoring = await startModule({ controllers });
  const without = await startApp({ controllers }, () => {});
  const body = { ...line, extra: 1 };
  expect((await rejecting.post('/line', body)).status).toBe(400);
  expect((await ignoring.post('/line', body)).body).toEqual({ sku: 'A1', cents: 200 });
  expect((await without.post('/line', body)).body).toEqual(body);
});
