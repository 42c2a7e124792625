import { ApolloDriver } from '@nestjs/apollo';
import {
  Body,
  ClassSerializerInterceptor,
  Controller,
  Post,
  ValidationPipe,
  type INestApplication,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import {
  Args,
  ArgsType,
  Field,
  GraphQLModule,
  InputType,
  Int,
  ObjectType,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { Assert, DateTime, DtoOptions, fromArray, Integer, MapTo, Trimmed } from 'castchain';
import { skipDtos } from 'castchain/nest';
import { describe, expect, test } from 'vitest';
import { SET_UPS } from '../app.js';

@ObjectType()
class Article {
  @Field() @Trimmed() @MapTo('head_line') title!: string;
  @Field() @DateTime() at!: Date;
}

@InputType()
class Filter {
  @Field() @Trimmed() @Assert.Length({ min: 2 }) word!: string;
}

@ArgsType()
@DtoOptions({ strict: true })
class Paging {
  @Field(() => Int, { nullable: true }) @Integer() @Assert.Range({ max: 9 }) take: number = 5;
}

const show = (value: unknown) => (value instanceof Filter ? `<${value.word}>` : String(value));

@Resolver(() => Article)
class Posts {
  @Query(() => [Article]) posts() {
    return [fromArray(Article, { title: ' Hello ', at: '2024-01-02T00:00:00Z' })];
  }
  @Query(() => String) one(@Args('filter', { nullable: true }) filter?: Filter) {
    return show(filter);
  }
  @Query(() => String) many(@Args('filters', { type: () => [Filter], nullable: 'itemsAndList' }) filters?: Filter[]) {
    return filters ? filters.map(show).join() : show(filters);
  }
  @Query(() => String) either(
    @Args('filter', { type: () => Filter, nullable: true }) filter: Filter | Pick<Filter, 'word'>,
  ) {
    return show(filter);
  }
  @Query(() => Int) page(@Args() paging: Paging) {
    return paging.take;
  }
  @ResolveField(() => String) match(@Args('filter', { nullable: true }) filter?: Filter) {
    return show(filter);
  }
}

@Controller()
class Routes {
  @Post('part') part(@Body('filter') filter: Filter) {
    return filter;
  }
}

function besideTheOthers(app: INestApplication) {
  app.useGlobalPipes(skipDtos(new ValidationPipe({ whitelist: true, transform: true })));
  app.useGlobalInterceptors(skipDtos(new ClassSerializerInterceptor(new Reflector())));
}

describe.each(SET_UPS)('with %s', (_, start) => {
  async function startGraphql(setUp?: typeof besideTheOthers) {
    const imports = [GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true })];
    const started = await start({ imports, providers: [Posts], controllers: [Routes] }, setUp);
    return { ...started, ask: async (query: string) => (await started.post('/graphql', { query })).body };
  }

  test.each([undefined, besideTheOthers])('a returned DTO is left to GraphQL (%#)', async (setUp) => {
    const { ask } = await startGraphql(setUp);
    expect(await ask('{ posts { title at } one(filter: { word: " ab " }) }')).toEqual({
      data: { posts: [{ title: 'Hello', at: '2024-01-02T00:00:00.000Z' }], one: '<ab>' },
    });
  });

  test('an argument that is left out stays undefined, and null stays null', async () => {
    const { ask, post } = await startGraphql();
    expect(await ask('{ one many page isNull: one(filter: null) posts { match } }')).toEqual({
      data: { one: 'undefined', many: 'undefined', page: 5, isNull: 'null', posts: [{ match: 'undefined' }] },
    });
    expect((await post('/part', {})).status).toBe(400);
  });

  test('lists, unions and the arguments of field resolvers are cast', async () => {
    const { ask, logged } = await startGraphql();
    const filter = '{ word: " ab " }';
    expect(
      await ask(`{ many(filters: [${filter}, null]) either(filter: ${filter}) posts { match(filter: ${filter}) } }`),
    ).toEqual({
      data: { many: '<ab>,null', either: '<ab>', posts: [{ match: '<ab>' }] },
    });
    expect(logged).toEqual([]);
  });

  test.each([
    ['{ one(filter: { word: "a" }) }', ['word']],
    ['{ many(filters: [{ word: "ab" }, { word: "a" }]) }', [1, 'word']],
    ['{ page(take: 10) }', ['take']],
  ])('%s gives the issues', async (query, path) => {
    const { ask } = await startGraphql();
    expect((await ask(query)).errors).toMatchObject([
      { extensions: { code: 'BAD_REQUEST', originalError: { issues: [{ path }] } } },
    ]);
  });
});
