import {
  Body,
  Controller,
  Get,
  Headers,
  ParseArrayPipe,
  Post,
  SerializeOptions,
  UsePipes,
  ValidationPipe,
  type Type,
} from '@nestjs/common';
import { APP_PIPE, NestFactory } from '@nestjs/core';
import { ApiOkResponse } from '@nestjs/swagger';
import { Dto, DtoConfigError, FailTo } from 'castchain';
import { CastModule, CastPipe, skipDtos } from 'castchain/nest';
import { IsString } from 'class-validator';
import { expect, test } from 'vitest';
import { moduleOf, recordingLogger, startApp, startModule } from '../app.js';
import { LineDto, UserDto } from '../dtos.js';

// `FailTo` has no step before it to guard.
class BrokenDto {
  @FailTo(0) count!: number;
}

class HolderDto {
  @Dto(BrokenDto) part!: BrokenDto;
}

class OldDto {
  @IsString() name!: string;
}

/** A controller with the one route `Routes.take`, whose parameter has this type. */
function routeWith(Type: unknown, parameter: ParameterDecorator = Body(), ...decorators: MethodDecorator[]): Type {
  @Controller()
  class Routes {
    take(value: unknown) {
      return value;
    }
  }
  const { prototype } = Routes;
  Reflect.defineMetadata('design:paramtypes', [Type], prototype, 'take');
  parameter(prototype, 'take', 0);
  for (const decorate of [Post(), ...decorators]) decorate(prototype, 'take', { value: prototype.take });
  return Routes;
}

test.each([
  ['a mistake in a nested class', routeWith(HolderDto), 'BrokenDto.count'],
  ['a mistake in a response class', routeWith(Object, Body(), ApiOkResponse({ type: [BrokenDto] })), 'BrokenDto.count'],
  ['a list body', routeWith(Array), '@ListBody'],
  ['ParseArrayPipe with a DTO', routeWith(Array, Body(new ParseArrayPipe({ items: LineDto }))), '@ListBody(LineDto)'],
  ['expectedType', routeWith(Object, Body(new ValidationPipe({ expectedType: LineDto }))), 'the type LineDto'],
  ['a class imported as a type', routeWith(Function), 'Import it as a value'],
  ['a type that was not emitted', routeWith(undefined), 'emitDecoratorMetadata'],
  ['headers', routeWith(LineDto, Headers()), 'fromArray(LineDto'],
  ['whitelist', routeWith(LineDto, Body(), UsePipes(new ValidationPipe({ whitelist: true }))), 'skipDtos'],
  ["the serializer's type", routeWith(Object, Body(), SerializeOptions({ type: UserDto })), 'fromArray(UserDto'],
])('%s stops the start, and names the route', async (_, Routes, cause) => {
  const error: unknown = await startModule({ controllers: [Routes] }).catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(DtoConfigError);
  expect(error).toMatchObject({ dto: 'Routes', field: 'take', message: expect.stringContaining(cause) });
});

test('one error lists every route at fault', async () => {
  @Controller()
  class Routes {
    @Post('a') list(@Body() lines: LineDto[]) {
      return lines;
    }
    @Get('b') find(): BrokenDto {
      return new BrokenDto();
    }
  }
  await expect(startModule({ controllers: [Routes] })).rejects.toThrow(/^Routes.list: .*\nRoutes.find: BrokenDto/);
});

test('a class that needs class-validator gets a warning where no pipe would check it', async () => {
  const controllers = [routeWith(OldDto)];
  expect((await startModule({ controllers })).logged).toEqual([expect.stringMatching(/Routes.take: OldDto is NOT/)]);
  const setUp = (app: { useGlobalPipes(pipe: ValidationPipe): unknown }) =>
    app.useGlobalPipes(skipDtos(new ValidationPipe()));
  expect((await startModule({ controllers }, { setUp })).logged).toEqual([]);
});

test('options that another CastPipe would overrule are never dropped in silence', async () => {
  const options = { unknownKeys: 'reject' } as const;
  const controllers = [routeWith(LineDto)];
  const providers = [{ provide: APP_PIPE, useClass: CastPipe }];
  await expect(startModule({ controllers, providers }, { options })).rejects.toThrow('Remove the global CastPipe');
  await expect(startModule({ imports: [CastModule.forRoot(options)] })).rejects.toThrow('imported twice');
  const { logged } = await startModule({ controllers: [routeWith(LineDto, Body(new CastPipe(options)))] });
  expect(logged).toEqual([expect.stringMatching(/Routes.take: .*@DtoOptions/)]);
});

test('the module without forRoot is refused', async () => {
  await expect(startApp({ imports: [CastModule] }, () => {})).rejects.toThrow('Import CastModule.forRoot()');
});

test("a script's context starts with no warning about the pipes that it lacks", async () => {
  const { logged, logger } = recordingLogger();
  const AppModule = moduleOf({ imports: [CastModule.forRoot()], controllers: [routeWith(OldDto)] });
  await (await NestFactory.createApplicationContext(AppModule, { logger, abortOnError: false })).close();
  expect(logged).toEqual([]);
});
