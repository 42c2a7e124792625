import {
  Body,
  Controller,
  createParamDecorator,
  Get,
  Param,
  Post,
  ValidationPipe,
  type PipeTransform,
  type ValidationPipeOptions,
} from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { BaseDto, DtoConfigError, DtoOptions, Integer, Trimmed } from 'castchain';
import { CastPipe, ListBody, skipDtos } from 'castchain/nest';
import { IsInt, IsString, MinLength } from 'class-validator';
import { describe, expect, test, vi } from 'vitest';
import { PLATFORMS, startApp, startModule, type Platform } from '../app.js';
import { LineDto, OrderDto } from '../dtos.js';

class OldDto {
  @IsInt() count!: number;
}

@DtoOptions({ partial: true })
class PatchDto extends BaseDto {
  @Integer() page = 1;
  @Trimmed() name!: string;
}

@Controller()
class Routes {
  @Post('order') order(@Body() order: OrderDto) {
    return { order, coupon: order.coupon?.reveal() };
  }
  @Post('lines') lines(@ListBody(LineDto) lines: LineDto[]) {
    return lines;
  }
  @Post('patch') patch(@Body() patch: PatchDto) {
    return patch;
  }
  @Post('old') old(@Body() old: OldDto) {
    return old;
  }
  @Get(':id') id(@Param('id') id: number) {
    return { id };
  }
}

const controllers = [Routes];
const line = { sku: ' a ', cents: '2' };
const order = { lines: [line], coupon: 'hunter2', admin: true };
const castOrder = { order: { lines: [{ sku: 'A', cents: 200 }], coupon: '***' }, coupon: 'hunter2' };

const global = (pipes: PipeTransform[], platform?: Platform) =>
  startApp({ controllers }, (app) => app.useGlobalPipes(...pipes), platform);

const ORDERS = [
  ['before CastPipe', (pipe: PipeTransform, platform?: Platform) => global([pipe, new CastPipe()], platform)],
  ['after CastPipe', (pipe: PipeTransform, platform?: Platform) => global([new CastPipe(), pipe], platform)],
  [
    'before CastModule',
    (pipe: PipeTransform, platform?: Platform) =>
      startModule({ controllers, providers: [{ provide: APP_PIPE, useValue: pipe }] }, { platform }),
  ],
  [
    'after CastModule',
    (pipe: PipeTransform, platform?: Platform) =>
      startModule({ controllers }, { platform, setUp: (app) => app.useGlobalPipes(pipe) }),
  ],
] as const;

describe.each(ORDERS)('%s', (name, start) => {
  test.each(PLATFORMS)('skipDtos lets both libraries serve one application on %s', async (platform) => {
    const pipe = skipDtos(new ValidationPipe({ whitelist: true, transform: true, forbidUnknownValues: true }));
    const { post, send, logged } = await start(pipe, platform);
    expect((await post('/order', order)).body).toEqual(castOrder);
    expect((await post('/lines', [line])).body).toEqual([{ sku: 'A', cents: 200 }]);
    expect((await post('/order', { lines: [{}] })).body.issues).toHaveLength(2);
    expect((await post('/old', { count: 1, admin: true })).body).toEqual({ count: 1 });
    expect((await post('/old', { count: 'x' })).body.message).toEqual(['count must be an integer number']);
    expect((await send('/7')).body).toEqual({ id: 7 });
    expect(logged).toEqual([]);
  });

  test.each<ValidationPipeOptions>([{}, { transform: true }, { stopAtFirstError: true }])(
    'a plain ValidationPipe with %o neither skips the chains nor changes their result',
    async (options) => {
      const { post } = await start(new ValidationPipe(options));
      expect((await post('/order', order)).body).toEqual(castOrder);
      expect((await post('/patch', { name: ' a ' })).body).toEqual({ name: 'a' });
      expect((await post('/order', { lines: 'x' })).status).toBe(400);
    },
  );

  test('with whitelist it is an error that names skipDtos', async () => {
    const starting = start(new ValidationPipe({ whitelist: true, transform: true }));
    const cause = /would strip lines, coupon from OrderDto.*skipDtos/;
    if (name.includes('CastModule')) return expect(starting).rejects.toThrow(cause);
    const { post, logged } = await starting;
    expect((await post('/order', order)).status).toBe(500);
    expect(logged).toEqual([expect.stringMatching(cause)]);
    expect((await post('/old', { count: 1 })).status).toBe(201);
  });
});

test.each([true, false])(
  'a class with both decorators on every field gets both checks (first: %s)',
  async (isFirst) => {
    class BothDto {
      @IsString() @MinLength(2) @Trimmed() name!: string;
    }
    @Controller()
    class Both {
      @Post() take(@Body() both: BothDto) {
        return both;
      }
    }
    const pipes = [new ValidationPipe({ whitelist: true, transform: true }), new CastPipe()];
    const { post } = await startApp({ controllers: [Both] }, (app) =>
      app.useGlobalPipes(...(isFirst ? pipes : pipes.reverse())),
    );
    expect((await post('/', { name: ' ab ', admin: true })).body).toEqual({ name: 'ab' });
    expect((await post('/', { name: 'a' })).status).toBe(400);
  },
);

test('a subclass whose transform skips DTOs by itself keeps working', async () => {
  class OwnPipe extends ValidationPipe {
    override async transform(...[value, parameter]: Parameters<ValidationPipe['transform']>) {
      return parameter.metatype === OldDto ? super.transform(value, parameter) : value;
    }
  }
  const { post } = await startModule(
    { controllers },
    { setUp: (app) => app.useGlobalPipes(new OwnPipe({ whitelist: true })) },
  );
  expect((await post('/order', order)).body).toEqual(castOrder);
});

test('skipDtos takes a class too', async () => {
  const { post } = await startModule({
    controllers,
    providers: [{ provide: APP_PIPE, useClass: skipDtos(ValidationPipe) }],
  });
  expect((await post('/order', order)).body).toEqual(castOrder);
  expect((await post('/old', {})).status).toBe(400);
});

test('skipDtos with no CastPipe warns that nothing checked the value', async () => {
  const { post, logged } = await global([skipDtos(new ValidationPipe())]);
  await post('/patch', { name: 1 });
  await vi.waitFor(() => expect(logged).toEqual([expect.stringContaining('PatchDto was NOT checked')]));
});

test('a custom decorator that ValidationPipe was told to check is refused', async () => {
  const RawLine = createParamDecorator(() => line);
  @Controller()
  class Custom {
    @Get() take(@RawLine() raw: LineDto) {
      return raw;
    }
  }
  const pipe = skipDtos(new ValidationPipe({ validateCustomDecorators: true }));
  const { send, logged } = await startModule({ controllers: [Custom] }, { setUp: (app) => app.useGlobalPipes(pipe) });
  expect((await send('/')).status).toBe(500);
  expect(logged.join()).toContain('Cast in the decorator');
});

test('skipDtos needs a pipe or an interceptor', () => {
  expect(() => skipDtos({ whitelist: true } as never)).toThrow(DtoConfigError);
});
