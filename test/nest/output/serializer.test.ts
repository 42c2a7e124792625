import {
  ClassSerializerInterceptor,
  Controller,
  Get,
  Param,
  SerializeOptions,
  UseInterceptors,
  type NestInterceptor,
} from '@nestjs/common';
import { APP_INTERCEPTOR, Reflector } from '@nestjs/core';
import { BaseDto, Dto, Field, fromArray, Groups, MapTo, Secret, Trimmed } from 'castchain';
import { CastInterceptor, CastPipe, skipDtos } from 'castchain/nest';
import { Exclude, Expose, instanceToPlain, Transform } from 'class-transformer';
import { map } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { PLATFORMS, startApp, startModule, type Platform } from '../app.js';
import { UserDto } from '../dtos.js';

class AccountDto extends BaseDto {
  @Trimmed() @MapTo('display_name') name!: string;
  @Trimmed() @MapTo(null) password!: string;
  @Field(Secret) token!: Secret;
  @Groups('admin') @Trimmed() note = 'for admins';
}

class Entity {
  id = 1;
  @Exclude() hash = 'hunter2';
}

class Page {
  readonly #first: unknown;
  @Exclude() cursor = 'hunter2';
  constructor(readonly items: unknown[]) {
    [this.#first] = items;
  }
  @Expose() get first() {
    return this.#first;
  }
}

/** Only class-transformer shapes its output. */
class UnmovedDto extends BaseDto {
  @Transform(({ value }: { value: string }) => `${value}!`, { toPlainOnly: true }) @Trimmed() name!: string;
  @Exclude() @Trimmed() password!: string;
  @Expose() get initial() {
    return this.name[0];
  }
}

class HalfMovedDto extends BaseDto {
  @Trimmed() name!: string;
  @Exclude() @Trimmed() password!: string;
  @Trimmed() @MapTo(null) token!: string;
  @Expose({ groups: ['admin'] }) @Trimmed() note = 'for admins';
}

class HolderDto extends BaseDto {
  @Dto(UnmovedDto) @MapTo('held') inner!: UnmovedDto;
}

const input = { name: 'Ada', password: 'hunter2', token: 'hunter2' };
const user = () => fromArray(UserDto, input);
const account = () => AccountDto.fromArray(input);
const [shownUser, shownAccount] = [{ display_name: 'Ada' }, { display_name: 'Ada', token: '***' }];

const RESPONSES: Record<string, [make: () => unknown, sent: unknown]> = {
  bare: [user, shownUser],
  based: [account, shownAccount],
  list: [() => [user(), new Entity(), null], [shownUser, { id: 1 }, null]],
  record: [
    () => ({ data: [{ it: account() }], entity: new Entity() }),
    { data: [{ it: shownAccount }], entity: { id: 1 } },
  ],
  instance: [() => new Page([user(), account()]), { items: [shownUser, shownAccount], first: shownUser }],
  collections: [
    () => ({ set: new Set([user()]), map: new Map([['a', account()]]) }),
    { set: [shownUser], map: { a: shownAccount } },
  ],
  unmoved: [() => UnmovedDto.fromArray(input), { name: 'Ada!', initial: 'A' }],
  half: [() => HalfMovedDto.fromArray(input), { name: 'Ada' }],
};

@Controller()
class Routes {
  @Get('admin') @SerializeOptions({ groups: ['admin'] }) admin() {
    return [account(), HalfMovedDto.fromArray(input)];
  }
  @Get('exposed') @SerializeOptions({ strategy: 'excludeAll' }) exposed() {
    return [user(), new Entity()];
  }
  @Get('holder') holder() {
    return HolderDto.fromArray({ inner: input });
  }
  @Get(':name') get(@Param('name') name: string) {
    return RESPONSES[name]?.[0]();
  }
}

@Controller()
@UseInterceptors(ClassSerializerInterceptor)
class SerializedRoutes extends Routes {}

const controllers = [Routes];
const serializer = () => new ClassSerializerInterceptor(new Reflector());
const global = (interceptors: NestInterceptor[], platform?: Platform) =>
  startApp(
    { controllers },
    (app) => app.useGlobalPipes(new CastPipe()).useGlobalInterceptors(...interceptors),
    platform,
  );

type Start = (platform?: Platform) => ReturnType<typeof startApp>;

const ORDERS = (['plain', 'under skipDtos'] as const).flatMap((kind): [string, Start][] => {
  const wrap: typeof skipDtos = kind === 'plain' ? (one) => one : skipDtos;
  const providers = [{ provide: APP_INTERCEPTOR, useClass: wrap(ClassSerializerInterceptor) }];
  return [
    [`${kind}, with no CastInterceptor`, (platform) => global([wrap(serializer())], platform)],
    [`${kind}, outside CastInterceptor`, (platform) => global([wrap(serializer()), new CastInterceptor()], platform)],
    [`${kind}, inside CastInterceptor`, (platform) => global([new CastInterceptor(), wrap(serializer())], platform)],
    [`${kind}, outside CastModule`, (platform) => startModule({ controllers, providers }, { platform })],
    [
      `${kind}, inside CastModule`,
      (platform) =>
        startModule({ controllers }, { platform, setUp: (app) => app.useGlobalInterceptors(wrap(serializer())) }),
    ],
  ];
});
ORDERS.push(
  ['on the controller', (platform) => startApp({ controllers: [SerializedRoutes] }, undefined, platform)],
  ['on the controller, with CastModule', (platform) => startModule({ controllers: [SerializedRoutes] }, { platform })],
);

describe.each(ORDERS)('the serializer %s', (_, start) => {
  test.each(PLATFORMS)('sends what each library means on %s', async (platform) => {
    const { send } = await start(platform);
    for (const [name, [, sent]] of Object.entries(RESPONSES)) expect((await send(`/${name}`)).body, name).toEqual(sent);
  });

  test("follows a route's groups, and its strategy empties no DTO", async () => {
    const { send } = await start();
    const note = 'for admins';
    expect((await send('/admin')).body).toEqual([
      { ...shownAccount, note },
      { name: 'Ada', note },
    ]);
    expect((await send('/exposed')).body).toEqual([shownUser, {}]);
  });

  test('refuses a nested field that only class-transformer would change', async () => {
    const { send, logged } = await start();
    expect((await send('/holder')).status).toBe(500);
    expect(logged.join()).toContain('UnmovedDto.name: castchain does not run @Transform');
  });
});

test('a castchain class as its type is refused, where it would send a hidden field', async () => {
  @Controller()
  @UseInterceptors(ClassSerializerInterceptor)
  @SerializeOptions({ type: UserDto })
  class Typed {
    @Get('row') row() {
      return input;
    }
    @Get('dto') dto() {
      return user();
    }
  }
  const { send, logged } = await startApp({ controllers: [Typed] });
  expect((await send('/dto')).body).toEqual(shownUser);
  expect((await send('/row')).status).toBe(500);
  expect(logged.join()).toContain('return fromArray(UserDto, result)');
});

describe('an interceptor of your own that calls class-transformer', () => {
  const own: NestInterceptor = { intercept: (_, next) => next.handle().pipe(map((data) => instanceToPlain(data))) };

  test.each([
    ['CastModule', () => startModule({ controllers }, { setUp: (app) => app.useGlobalInterceptors(own) })],
    ['skipDtos', () => global([new CastInterceptor(), skipDtos(own)])],
  ])('sees no hidden field with %s', async (_, start) => {
    const { send } = await start();
    for (const [name, [, sent]] of Object.entries(RESPONSES)) expect((await send(`/${name}`)).body, name).toEqual(sent);
  });
});
