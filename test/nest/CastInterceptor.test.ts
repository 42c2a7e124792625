import { Controller, Get, NotFoundException, StreamableFile } from '@nestjs/common';
import { BaseDto, fromArray, Integer } from 'castchain';
import { of } from 'rxjs';
import { expect, test } from 'vitest';
import { startApp } from './app.js';
import { LineDto, UserDto } from './dtos.js';

class PlainCountDto {
  @Integer({ outbound: true }) count = 'many';
}

class CountDto extends BaseDto {
  @Integer({ outbound: true }) count = 'many';
}

const user = fromArray(UserDto, { name: 'Ada', password: 'hunter2' });
const page = { total: 1, at: new Date(0), data: [{ user }, user], line: LineDto.fromArray({ sku: 'a', cents: 1 }) };
const exported = { display_name: 'Ada' };

@Controller()
class Routes {
  @Get('user') async user() {
    return user;
  }
  @Get('observed') observed() {
    return of([user]);
  }
  @Get('page') page() {
    return page;
  }
  @Get('file') file() {
    return new StreamableFile(Buffer.from('"text"'));
  }
  @Get('missing') missing() {
    throw new NotFoundException();
  }
  @Get('plain-count') plainCount() {
    return new PlainCountDto();
  }
  @Get('count') count() {
    return new CountDto();
  }
  @Get('cycle') cycle() {
    const list: unknown[] = [user];
    list.push(list, list);
    return list;
  }
}

const start = () => startApp({ controllers: [Routes] });

test('a DTO with no base class leaves by its outbound chains', async () => {
  const { send } = await start();
  expect((await send('/user')).body).toEqual(exported);
  expect((await send('/observed')).body).toEqual([exported]);
});

test('so does one inside lists and records, which stay unchanged', async () => {
  const { send } = await start();
  expect((await send('/page')).body).toEqual({
    total: 1,
    at: '1970-01-01T00:00:00.000Z',
    data: [{ user: exported }, exported],
    line: { sku: 'A', cents: 100 },
  });
  expect(page.data[1]).toBe(user);
});

test('files and exceptions pass', async () => {
  const { send } = await start();
  expect((await send('/file')).body).toBe('text');
  expect((await send('/missing')).status).toBe(404);
});

test.each(['/count', '/plain-count', '/cycle'])('%s cannot be written, which is a 500', async (path) => {
  const { send } = await start();
  expect(await send(path)).toEqual({ status: 500, body: { statusCode: 500, message: 'Internal server error' } });
});
