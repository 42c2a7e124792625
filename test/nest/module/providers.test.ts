import { Body, Controller, Get, Inject, Injectable, Post, Query, Scope, type Provider } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import { Assert, Await, BaseDto, CastTo, configure, fromArray, fromArrayAsync, Integer, Trimmed } from 'castchain';
import { CastPipe, ListBody } from 'castchain/nest';
import { describe, expect, test } from 'vitest';
import { moduleOf, PLATFORMS, startApp, startModule } from '../app.js';
import { LineDto } from '../dtos.js';

@Injectable()
class Users {
  names = ['ada'];
  lookUps = 0;
  async find(id: number) {
    this.lookUps++;
    if (id === 13) throw new Error('the database is down');
    return this.names[id];
  }
}

@Injectable()
class NameIsFree {
  constructor(private readonly users: Users) {}
  async test(name: string) {
    return !this.users.names.includes(name);
  }
}

@Injectable()
class UserById {
  constructor(private readonly users: Users) {}
  cast(id: number) {
    return this.users.find(id);
  }
}

@Injectable()
class Numbered {
  constructor(private readonly users: Users) {}
  cast(text: string) {
    return `${text} ${this.users.names.length + 1}`;
  }
}

class TitleDto extends BaseDto {
  @CastTo(Numbered) title!: string;
}

class SignUpDto extends TitleDto {
  @Trimmed() @Assert.Async(NameIsFree, 'is taken') name!: string;
  @Integer() @Await(UserById) sponsor!: string;
}

@Controller()
class Routes {
  @Post() one(@Body() signUp: SignUpDto) {
    return signUp;
  }
  @Post('many') many(@ListBody(SignUpDto) signUps: SignUpDto[]) {
    return signUps;
  }
  @Get() query(@Query() signUp: SignUpDto) {
    return signUp;
  }
}

const controllers = [Routes];
const providers = [Users, NameIsFree, UserById, Numbered];
const good = { title: 'member', name: 'bob', sponsor: 0 };
const cast = { title: 'member 2', name: 'bob', sponsor: 'ada' };

describe.each(PLATFORMS)('on %s', (platform) => {
  test('caster and check classes are providers of any module, and the pipe waits for them', async () => {
    const { post, send, app } = await startModule({ controllers, imports: [moduleOf({ providers })] }, { platform });
    expect(await post('/', good)).toEqual({ status: 201, body: cast });
    expect((await send('/?title=member&name=bob&sponsor=0')).body).toEqual(cast);
    expect((await post('/many', [good, good])).body).toEqual([cast, cast]);
    expect(app.get(Users).lookUps).toBe(4);
    expect((await post('/many', [good, { ...good, name: 'ada', sponsor: 7 }])).body.message).toEqual([
      '[1].name: is taken',
      '[1].sponsor: was not found',
    ]);
  });

  test('a request-scoped provider sees its own request', async () => {
    @Injectable({ scope: Scope.REQUEST })
    class Tenant {
      constructor(@Inject(REQUEST) private readonly request: { headers: Record<string, string> }) {}
      cast(text: string) {
        return `${this.request.headers.tenant}/${text}`;
      }
      async test(text: string) {
        return text.startsWith(`${this.request.headers.tenant}/`);
      }
    }
    class PathDto extends BaseDto {
      @CastTo(Tenant) @Assert.Async(Tenant) path!: string;
    }
    @Controller()
    class Files {
      @Get() find(@Query() query: PathDto) {
        return query;
      }
    }
    const { send } = await startModule({ controllers: [Files], providers: [Tenant] }, { platform });
    const answers = await Promise.all(['a', 'b', 'c'].map((tenant) => send('/?path=x', { headers: { tenant } })));
    expect(answers.map(({ body }) => body.path)).toEqual(['a/x', 'b/x', 'c/x']);
    await expect(fromArrayAsync(PathDto, { path: 'x' })).rejects.toThrow('Tenant is request-scoped');
  });
});

test('malformed input costs no look-up, and one that fails is a 500', async () => {
  const { post, app, logged } = await startModule({ controllers, providers });
  expect((await post('/many', [good, { ...good, name: [] }])).status).toBe(400);
  expect(app.get(Users).lookUps).toBe(0);
  expect((await post('/', { ...good, sponsor: 13 })).status).toBe(500);
  expect(logged.join()).toContain('the database is down');
});

test('a call of your own finds the providers too, and those of the next application after that', async () => {
  const first = await startModule({ providers });
  expect(fromArray(TitleDto, good).title).toBe('member 2');
  await first.app.close();
  await startModule({ providers: [{ provide: Numbered, useValue: { cast: () => 'replaced' } }] });
  expect(fromArray(TitleDto, good).title).toBe('replaced');
});

test('two running applications each use their own', async () => {
  const crowded: Provider = { provide: Users, useValue: Object.assign(new Users(), { names: ['eve', 'bob'] }) };
  const first = await startModule({ controllers, providers });
  const second = await startModule({ controllers, providers: [crowded, ...providers.slice(1)] });
  expect((await first.post('/', good)).body).toEqual(cast);
  expect((await second.post('/', good)).body.message).toEqual(['name: is taken']);
  expect(() => fromArray(TitleDto, good)).toThrow('Several running applications');
});

test('a class with dependencies that no module provides stops the start', async () => {
  await expect(startModule({ controllers, providers: [Users, UserById, Numbered] })).rejects.toThrow(
    /Routes.one: SignUpDto.name: .*needs NameIsFree among the providers/,
  );
});

test('a class without dependencies needs no provider, a transient one is built, and a configured container wins', async () => {
  class Loud {
    cast = (text: string) => text.toUpperCase();
  }
  class ShoutDto extends TitleDto {
    @CastTo(Loud) name!: string;
  }
  await startModule({ providers: [Users, { provide: Numbered, useClass: Numbered, scope: Scope.TRANSIENT }] });
  expect(fromArray(ShoutDto, good)).toEqual({ title: 'member 2', name: 'BOB' });
  configure({ container: () => ({ cast: () => 'configured' }) });
  expect(fromArray(ShoutDto, good).title).toBe('configured');
});

test('the pipe gives a promise only for a class that waits', async () => {
  class CodeDto {
    @Trimmed() @Assert.Async(async (code: string) => code === 'open') code!: string;
  }
  const pipe = new CastPipe();
  expect(pipe.transform({ sku: 'a', cents: 1 }, { type: 'body', metatype: LineDto })).toBeInstanceOf(LineDto);
  await expect(pipe.transform({ code: 'open' }, { type: 'body', metatype: CodeDto })).resolves.toBeInstanceOf(CodeDto);

  @Controller()
  class Doors {
    @Post() open(@Body() body: CodeDto) {
      return body;
    }
  }
  const { post } = await startApp({ controllers: [Doors] });
  expect((await post('/', { code: 'shut' })).body.issues).toMatchObject([{ code: 'check_failed' }]);
});
