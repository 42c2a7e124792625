import { Body, Controller, ParseArrayPipe, Post, UsePipes } from '@nestjs/common';
import { configure, DtoConfigError } from 'castchain';
import { CastPipe, ListBody } from 'castchain/nest';
import { describe, expect, test } from 'vitest';
import { startApp } from './app.js';
import { LineDto } from './dtos.js';

// A list of numbers needs neither class-validator nor class-transformer, which the pipe would otherwise load.
const numbers = new ParseArrayPipe({ items: Number, validatorPackage: {}, transformerPackage: {} } as never);

const Wrapped: MethodDecorator = (_prototype, _name, descriptor: PropertyDescriptor) => {
  const method = descriptor.value;
  descriptor.value = (...args: unknown[]) => method(...args);
};

@Controller()
class Routes {
  @Post('lines') lines(@ListBody(LineDto) lines: LineDto[]) {
    return lines;
  }
  @Post('bare') bare(@Body() lines: LineDto[]) {
    return lines;
  }
  @Post('piped') piped(@Body(new CastPipe()) lines: LineDto[]) {
    return lines;
  }
  @Post('wrapped') @Wrapped wrapped(@Body() lines: LineDto[]) {
    return lines;
  }
  @Post('ids') ids(@Body('ids') ids: string[]) {
    return ids;
  }
  @Post('numbers') numbers(@Body(numbers) list: number[]) {
    return list;
  }
  @Post('route-numbers') @UsePipes(numbers) routeNumbers(@Body() list: number[]) {
    return list;
  }
}

const controllers = [Routes];
const line = { sku: 'a', cents: '2' };

describe('ListBody', () => {
  test.each([
    ['with', undefined],
    ['without', () => {}],
  ])('casts each item once, %s a global pipe', async (_, setUp) => {
    const { post } = await startApp({ controllers }, setUp);
    expect((await post('/lines', [line])).body).toEqual([{ sku: 'A', cents: 200 }]);
    expect((await post('/lines', [])).body).toEqual([]);
  });

  test('reports every bad item with its index', async () => {
    const { post } = await startApp({ controllers });
    expect(await post('/lines', [line, { sku: 'b' }, null])).toMatchObject({
      status: 400,
      body: {
        message: ['[1].cents: is required', '[2]: expected a record, got null'],
        issues: [{ path: [1, 'cents'] }, { path: [2] }],
      },
    });
  });

  test('refuses a record and a missing body', async () => {
    const { post, send } = await startApp({ controllers });
    expect((await post('/lines', line)).body.message).toEqual(['expected a list, got a record']);
    expect((await send('/lines', { method: 'POST' })).status).toBe(400);
  });

  test('keeps to the limits on items and issues', async () => {
    configure({ limits: { items: 4, issues: 2 } });
    const { post } = await startApp({ controllers });
    const codesFor = async (list: unknown[]) =>
      (await post('/lines', list)).body.issues.map(({ code }: { code: string }) => code);
    expect(await codesFor(Array(5).fill(line))).toEqual(['too_many_items']);
    expect(await codesFor(Array(4).fill({ sku: 'a' }))).toEqual(['required', 'required', 'too_many_issues']);
  });

  test("follows the global pipe's options", async () => {
    const pipe = new CastPipe({ unknownKeys: 'reject' });
    const { post } = await startApp({ controllers }, (app) => app.useGlobalPipes(pipe));
    expect((await post('/lines', [{ ...line, extra: 1 }])).body.issues).toMatchObject([{ path: [0, 'extra'] }]);
  });

  test('needs a DTO class', () => {
    expect(() => ListBody(Date)(Routes.prototype, 'lines', 0)).toThrow(DtoConfigError);
  });
});

describe('other lists', () => {
  test.each(['bare', 'piped', 'wrapped'])('the interceptor refuses the %s list and names the remedy', async (route) => {
    const { post, logged } = await startApp({ controllers });
    expect((await post(`/${route}`, [line])).status).toBe(500);
    expect(logged).toEqual([expect.stringMatching(`Routes.${route}: nothing checks .*@ListBody`)]);
  });

  test('a key of the body and ParseArrayPipe work as ever', async () => {
    const { post, logged } = await startApp({ controllers });
    expect((await post('/ids', { ids: ['a'] })).body).toEqual(['a']);
    expect((await post('/numbers', ['1'])).body).toEqual([1]);
    expect((await post('/route-numbers', ['1'])).body).toEqual([1]);
    expect(logged).toEqual([]);
  });

  test('the pipe alone warns once, and leaves ParseArrayPipe working', async () => {
    const { post, logged } = await startApp({ controllers }, (app) => app.useGlobalPipes(new CastPipe()));
    await post('/bare', [line]);
    expect(logged).toEqual([expect.stringMatching(/NOT checked.*@ListBody/)]);
    expect((await post('/numbers', ['1'])).body).toEqual([1]);
    expect(logged).toHaveLength(1);
  });
});
