import {
  Body,
  Controller,
  Post,
  ValidationPipe,
  type INestApplication,
  type PipeTransform,
  type Type,
} from '@nestjs/common';
import * as graphql from '@nestjs/graphql';
import * as mappedTypes from '@nestjs/mapped-types';
import * as swagger from '@nestjs/swagger';
import { BaseDto, Bool, Dto, OmitType, Trimmed } from 'castchain';
import { CastPipe, skipDtos } from 'castchain/nest';
import { Type as Nested } from 'class-transformer';
import { IsString, ValidateNested } from 'class-validator';
import { describe, expect, test } from 'vitest';
import { SET_UPS, startApp, startModule } from '../app.js';

@graphql.InputType()
class UserDto extends BaseDto {
  @graphql.Field() @Trimmed() name!: string;
  @graphql.Field() @Bool() admin!: boolean;
}

@graphql.InputType()
class BareDto {
  @graphql.Field() @Trimmed() name!: string;
  @graphql.Field() @Bool() admin!: boolean;
}

@graphql.InputType()
class OldDto {
  @graphql.Field() @IsString() city!: string;
}

function appTaking(Class: Type, ...pipes: PipeTransform[]) {
  @Controller()
  class Routes {
    @Post() take(@Body(...pipes) body: unknown) {
      return body;
    }
  }
  Reflect.defineMetadata('design:paramtypes', [Class], Routes.prototype, 'take');
  return { controllers: [Routes] };
}

const body = { name: 'Ada', admin: true, city: 'Oslo' };
const validating = (app: INestApplication) => app.useGlobalPipes(skipDtos(new ValidationPipe({ whitelist: true })));
const pipeAlone = (app: INestApplication) => app.useGlobalPipes(new CastPipe());

describe.each([
  ['@nestjs/mapped-types', mappedTypes],
  ['@nestjs/swagger', swagger as unknown as typeof mappedTypes],
  ['@nestjs/graphql', graphql as unknown as typeof mappedTypes],
])('the helpers of %s', (_, helpers) => {
  const made = [UserDto, BareDto].flatMap((Source: Type<BareDto>): [string, string, Type][] => [
    ['OmitType', Source.name, helpers.OmitType(Source, ['admin'])],
    ['PickType', Source.name, helpers.PickType(Source, ['name'])],
    ['PartialType', Source.name, helpers.PartialType(Source)],
    ['PartialType', Source.name, helpers.PartialType(helpers.OmitType(Source, ['admin']))],
    ['IntersectionType', Source.name, helpers.IntersectionType(OldDto, Source)],
  ]);

  test.each(made)('%s of %s never reaches a handler', async (helper, source, Made) => {
    class Patch extends Made {}
    const cause = new RegExp(`Patch is made by Nest's ${helper} from .* ${source}.* Import ${helper} from 'castchain'`);
    await expect(startModule(appTaking(Patch))).rejects.toThrow(cause);
    for (const setUp of [undefined, pipeAlone]) {
      const { post, logged } = await startApp(appTaking(Patch), setUp);
      expect((await post('/', body)).status).toBe(500);
      expect(logged).toEqual([expect.stringMatching(cause)]);
    }
  });
});

test("Swagger's DeepPartialType is refused with the option that takes its place", async () => {
  await expect(startModule(appTaking(swagger.DeepPartialType(UserDto)))).rejects.toThrow('deepPartial: true');
});

test('castchain fields that a subclass adds do not excuse the lost ones, and neither does nesting', async () => {
  class Patch extends mappedTypes.OmitType(UserDto, ['admin']) {
    @Trimmed() city!: string;
  }
  class Holder extends BaseDto {
    @Dto(Patch) patch!: Patch;
  }
  await expect(startModule(appTaking(Patch))).rejects.toThrow('nothing checks name');
  await expect(startModule(appTaking(Holder))).rejects.toThrow('nothing checks name');
});

describe.each(SET_UPS)('with %s', (_, start) => {
  test("castchain's own helper is cast", async () => {
    class Patch extends OmitType(UserDto, ['admin']) {}
    const { post, logged } = await start(appTaking(Patch));
    expect((await post('/', body)).body).toEqual({ name: 'Ada' });
    expect(logged).toEqual([]);
  });

  test('a mapped class that class-validator still checks is left alone', async () => {
    class Both {
      @IsString() @Trimmed() city!: string;
    }
    for (const Source of [OldDto, Both]) {
      const { post, logged } = await start(appTaking(class extends mappedTypes.PartialType(Source) {}), validating);
      expect((await post('/', body)).body).toEqual({ city: 'Oslo' });
      expect((await post('/', { city: 1 })).status).toBe(400);
      expect(logged).toEqual([]);
    }
  });

  test('so is one with a pipe on its parameter', async () => {
    const { post } = await start(appTaking(mappedTypes.PartialType(UserDto), { transform: () => ({ checked: true }) }));
    expect((await post('/', body)).body).toEqual({ checked: true });
  });

  test('a class that no helper made is not constructed', async () => {
    let built = 0;
    class PickupDto {
      count = ++built;
    }
    const { post } = await start(appTaking(PickupDto));
    expect((await post('/', body)).body).toEqual(body);
    expect(built).toBe(0);
  });

  test('a mapped class whose source cannot be built gets one warning', async () => {
    class Source {
      constructor() {
        throw new Error('needs arguments');
      }
    }
    const { post, logged } = await start(appTaking(class Patch extends mappedTypes.PartialType(Source) {}));
    expect([(await post('/', body)).status, (await post('/', body)).status]).toEqual([201, 201]);
    expect(logged).toEqual([expect.stringMatching(/Patch is made by Nest's PartialType. If its source/)]);
  });

  test('a class with fields of both libraries gets one warning that names those left unfilled', async () => {
    class Mixed extends OldDto {
      @Trimmed() name!: string;
    }
    class Child extends BareDto {
      @IsString() city!: string;
    }
    for (const Class of [Mixed, Child]) {
      const { post, logged } = await start(appTaking(Class), validating);
      await post('/', body);
      expect((await post('/', body)).body).not.toHaveProperty('city');
      expect(logged).toEqual([expect.stringMatching(`${Class.name} has fields of class-validator.*: city\\.`)]);
    }
  });

  test('so do checks of class-validator that castchain does not run', async () => {
    class Doubled {
      @IsString() @Trimmed() name!: string;
    }
    const { post, logged } = await start(appTaking(Doubled), validating);
    await post('/', body);
    expect(logged).toEqual([expect.stringContaining('does not run, on: name')]);
  });
});

test('a castchain class under @ValidateNested is refused', async () => {
  class Team {
    @ValidateNested({ each: true }) @Nested(() => UserDto) members!: UserDto[];
  }
  const cause = 'Team.members holds the castchain class UserDto';
  await expect(startModule(appTaking(Team), { setUp: validating })).rejects.toThrow(cause);
  const { post, logged } = await startApp(appTaking(Team));
  expect((await post('/', { members: [body] })).status).toBe(500);
  expect(logged.join()).toContain(cause);
});
