import {
  Body,
  Controller,
  createParamDecorator,
  Get,
  Param,
  Post,
  Query,
  StandardSchemaValidationPipe,
  UseInterceptors,
} from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE } from '@nestjs/core';
import { NoFilesInterceptor } from '@nestjs/platform-express';
import { DtoConfigError, DtoOptions, FailTo, Integer, Lazy } from 'castchain';
import { CastInterceptor, CastPipe } from 'castchain/nest';
import { describe, expect, test } from 'vitest';
import { startApp } from './app.js';
import { LineDto, OrderDto, SearchDto } from './dtos.js';

class IdDto {
  @Lazy() @Integer() id!: number;
}

// `FailTo` has no step before it to guard.
class BrokenDto {
  @FailTo(0) count!: number;
}

@DtoOptions({ partial: true })
class LinePatchDto extends LineDto {}

class NoDto {
  page!: string;
}

const RawLine = createParamDecorator(() => ({ cents: 'many' }));

@Controller()
class Routes {
  @Post('orders') order(@Body() order: OrderDto) {
    return { isInstance: order instanceof OrderDto && order.lines[0] instanceof LineDto, order };
  }
  @Post('lines') line(@Body() line: LineDto) {
    return line;
  }
  @Post('patches') patch(@Body() patch: LinePatchDto) {
    return patch;
  }
  @Get('search') query(@Query() search: SearchDto) {
    return search;
  }
  @Post('search') body(@Body() search: SearchDto) {
    return search;
  }
  @Post('part') part(@Body('search') search: SearchDto) {
    return search;
  }
  @Post('multipart') @UseInterceptors(NoFilesInterceptor()) multipart(@Body() search: SearchDto) {
    return search;
  }
  @Get('things/:id') thing(@Param() params: IdDto) {
    return params;
  }
  @Post('others/:id') others(
    @Param('id') id: string,
    @Query() query: NoDto,
    @Body() body: unknown,
    @RawLine() line: LineDto,
  ) {
    return { id, query, body, line };
  }
  @Post('broken') broken(@Body() broken: BrokenDto) {
    return broken;
  }
  @Post('twice') twice(@Body(CastPipe) line: LineDto) {
    return line;
  }
  @Post('schema') schema(@Body({ schema: LineDto }) line: LineDto) {
    return line;
  }
}

const controllers = [Routes];
const line = { sku: ' a1 ', cents: '2' };
const castLine = { status: 201, body: { sku: 'A1', cents: 200 } };
const form = (text: string) => ({ method: 'POST', body: new URLSearchParams(text) });

describe('with the pipe alone', () => {
  const start = () => startApp({ controllers }, (app) => app.useGlobalPipes(new CastPipe()));

  test('a body becomes an instance and leaves by its outbound chains', async () => {
    const { post } = await start();
    expect((await post('/orders', { lines: [line], coupon: 'hunter2', admin: true })).body).toEqual({
      isInstance: true,
      order: { lines: [castLine.body], coupon: '***' },
    });
  });

  test('bad input is a 400 with the issues and without the values', async () => {
    const { post } = await start();
    const message = 'expected an integer';
    expect(await post('/orders', { lines: [line, { sku: 'b', cents: 'hunter2' }] })).toEqual({
      status: 400,
      body: {
        statusCode: 400,
        error: 'Bad Request',
        message: [`lines[1].cents: ${message}`],
        issues: [
          {
            path: ['lines', 1, 'cents'],
            code: 'invalid_number',
            message,
            params: { expected: 'integer' },
            dto: 'LineDto',
            field: 'cents',
          },
        ],
      },
    });
  });

  test('a missing body, or a list, is a 400', async () => {
    const { send, post } = await start();
    const refused = { status: 400, body: { issues: [{ path: [], code: 'invalid_type' }] } };
    expect(await send('/lines', { method: 'POST' })).toMatchObject(refused);
    expect(await post('/lines', [line])).toMatchObject(refused);
  });

  test.each([
    ['ids=4', [4]],
    ['ids=4&ids=5', [4, 5]],
    ['ids[]=4', [4]],
  ])('the query %s gives a list', async (query, ids) => {
    const { send } = await start();
    expect((await send(`/search?${query}`)).body).toEqual({ page: 1, ids });
  });

  test('path parameters are cast, lazy fields at once', async () => {
    const { send } = await start();
    expect((await send('/things/7')).body).toEqual({ id: 7 });
    expect((await send('/things/seven')).status).toBe(400);
  });

  test('a subclass gives one route its own options', async () => {
    const { post } = await start();
    expect((await post('/patches', { cents: 2 })).body).toEqual({ cents: 200 });
  });

  test('other types and custom decorators pass untouched', async () => {
    const { post } = await start();
    expect((await post('/others/7?page=2', { any: ' thing ' })).body).toEqual({
      id: '7',
      query: { page: '2' },
      body: { any: ' thing ' },
      line: { cents: 'many' },
    });
  });

  test('a mistake in a declaration is a 500 that only the log explains', async () => {
    const { post, logged } = await start();
    expect(await post('/broken', { count: 1 })).toEqual({
      status: 500,
      body: { statusCode: 500, message: 'Internal server error' },
    });
    expect(logged.join()).toContain('BrokenDto.count');
  });

  test('what another pipe has cast is not cast again', async () => {
    const { post } = await start();
    expect(await post('/twice', line)).toEqual(castLine);
  });
});

describe('forms', () => {
  test('a url-encoded body, whole or in part, gives a list from one value', async () => {
    const { send } = await startApp({ controllers });
    expect((await send('/search', form('ids=4'))).body).toEqual({ page: 1, ids: [4] });
    expect((await send('/part', form('search[ids]=4'))).body).toEqual({ page: 1, ids: [4] });
  });

  test('so does a multipart body', async () => {
    const { send } = await startApp({ controllers });
    const body = new FormData();
    body.set('ids', '4');
    expect((await send('/multipart', { method: 'POST', body })).body).toEqual({ page: 1, ids: [4] });
  });

  test('a JSON body is no form', async () => {
    const { post } = await startApp({ controllers });
    expect((await post('/search', { ids: '4' })).body.issues).toMatchObject([{ path: ['ids'], code: 'invalid_type' }]);
    expect((await post('/search', { 'ids[]': '4' })).body.issues).toMatchObject([{ path: ['ids'], code: 'required' }]);
  });
});

describe('registration', () => {
  test('as APP_PIPE and APP_INTERCEPTOR', async () => {
    const providers = [
      { provide: APP_PIPE, useClass: CastPipe },
      { provide: APP_INTERCEPTOR, useClass: CastInterceptor },
    ];
    const { send } = await startApp({ controllers, providers }, () => {});
    expect((await send('/search', form('ids=4'))).body).toEqual({ page: 1, ids: [4] });
  });

  test('options reach bodies and queries', async () => {
    const pipe = new CastPipe({ unknownKeys: 'reject' });
    const { post, send } = await startApp({ controllers }, (app) => app.useGlobalPipes(pipe));
    const issues = [{ path: ['extra'], code: 'unknown_key' }];
    expect((await post('/lines', { ...line, extra: 1 })).body.issues).toMatchObject(issues);
    expect((await send('/search?ids=1&extra=1')).body.issues).toMatchObject(issues);
  });

  test('a bad option is refused at start-up', () => {
    expect(() => new CastPipe({ unknownKeys: 'forbid' as never })).toThrow(DtoConfigError);
  });
});

test.each([
  ["Nest's pipe alone", () => [new StandardSchemaValidationPipe()]],
  ['CastPipe alone', () => [new CastPipe()]],
  ["Nest's pipe first", () => [new StandardSchemaValidationPipe(), new CastPipe()]],
  ['CastPipe first', () => [new CastPipe(), new StandardSchemaValidationPipe()]],
])('@Body({ schema }) is cast once, with %s', async (_, pipes) => {
  const { post } = await startApp({ controllers }, (app) => app.useGlobalPipes(...pipes()));
  expect(await post('/schema', line)).toEqual(castLine);
  expect(await post('/schema', { sku: 'a' })).toMatchObject({ status: 400, body: { message: ['cents: is required'] } });
});
