import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiBody, ApiExtraModels, ApiOkResponse, ApiProperty, ApiQuery, ApiSchema } from '@nestjs/swagger';
import { Ajv } from 'ajv';
import { defineDto, Dto, Integer, Optional, toJsonSchema, Trimmed, type DtoClass } from 'castchain';
import { CastPipe, ListBody } from 'castchain/nest';
import { expect, test } from 'vitest';
import { CategoryDto, LineDto, OrderDto, SearchDto, ShopDto, UserDto } from '../dtos.js';
import { documentOf, json, ref } from './document.js';

const inputOf = (Class: DtoClass) => toJsonSchema(Class, { io: 'input', target: 'openapi-3.0' });
const outputOf = (Class: DtoClass) => toJsonSchema(Class, { io: 'output', target: 'openapi-3.0' });

test('bodies show the input side and responses the output side', async () => {
  @Controller()
  class Routes {
    @Post('user') @ApiOkResponse({ type: UserDto }) user(@Body() user: UserDto) {
      return user;
    }
    @Post('orders') @ApiOkResponse({ type: [OrderDto] }) orders(@ListBody(OrderDto) orders: OrderDto[]) {
      return orders;
    }
  }
  const { paths, schemas } = await documentOf(Routes);
  expect(paths['/user'].post.requestBody).toEqual({ required: true, ...json(ref('UserDtoInput')) });
  expect(paths['/user'].post.responses[200]).toMatchObject(json(ref('UserDto')));
  expect(paths['/orders'].post.requestBody).toMatchObject(json({ type: 'array', items: ref('OrderDtoInput') }));
  expect(paths['/orders'].post.responses[200]).toMatchObject(json({ type: 'array', items: ref('OrderDto') }));
  expect(Object.keys(schemas.UserDto.properties)).toEqual(['display_name']);
  expect(schemas).toEqual({
    UserDtoInput: inputOf(UserDto),
    UserDto: outputOf(UserDto),
    OrderDtoInput: inputOf(OrderDto),
    OrderDto: outputOf(OrderDto),
  });
});

test('the fields of a query or path DTO are parameters', async () => {
  class IdDto {
    @Integer() id!: number;
  }
  class FilterDto extends SearchDto {
    @Optional() @Dto(CategoryDto) under?: CategoryDto;
  }
  @Controller()
  class Routes {
    @Get(':id') find(@Param() params: IdDto, @Query() filter: FilterDto, @Query('line') line: LineDto) {
      return [params, filter, line];
    }
  }
  const { paths } = await documentOf(Routes);
  const { page, ids } = inputOf(SearchDto).properties as Record<string, unknown>;
  const nested = { in: 'query', style: 'deepObject', explode: true };
  const { parameters } = paths['/{id}'].get;
  expect(Object.fromEntries(parameters.map(({ name, ...rest }: { name: string }) => [name, rest]))).toEqual({
    id: { in: 'path', required: true, schema: (inputOf(IdDto).properties as Record<string, unknown>).id },
    page: { in: 'query', required: false, schema: page },
    ids: { in: 'query', required: true, schema: ids },
    under: { ...nested, required: false, schema: ref('FilterDtoInput.CategoryDto') },
    line: { ...nested, required: true, schema: ref('LineDtoInput') },
  });
  expect(parameters).toHaveLength(5);
});

test('recursive DTOs give components that real requests and responses satisfy', async () => {
  @Controller()
  class Routes {
    @Post('category') category(@Body() category: CategoryDto) {
      return category;
    }
    @Post('shop') @ApiOkResponse({ type: ShopDto }) shop(@Body() shop: ShopDto) {
      return shop;
    }
  }
  const { schemas, post } = await documentOf(Routes);
  expect(schemas.CategoryDtoInput.properties.children.items).toEqual(ref('CategoryDtoInput'));
  const ajv = new Ajv({ strict: false });
  const satisfies = (name: string, data: unknown) => ajv.validate({ ...ref(name), components: { schemas } }, data);
  const shop = { owner: { name: 'Ada', password: 'x' }, root: { name: 'a', children: [{ name: 'b' }] } };
  expect(satisfies('ShopDtoInput', shop)).toBe(true);
  expect(satisfies('ShopDtoInput', { ...shop, root: { name: 'a', children: [{}] } })).toBe(false);
  expect(satisfies('ShopDto', (await post('/shop', shop)).body)).toBe(true);
});

test('DTOs are found in wrappers, extra models, controller responses and inherited routes', async () => {
  class Page {
    @ApiProperty({ type: () => [UserDto] }) users!: UserDto[];
    @ApiProperty() next!: Page;
  }
  class BaseRoutes {
    @Post() @ApiOkResponse({ type: Page }) find(@Body() search: SearchDto) {
      return search;
    }
  }
  @Controller()
  @ApiExtraModels(LineDto)
  @ApiOkResponse({ type: OrderDto })
  class Routes extends BaseRoutes {}

  const { schemas } = await documentOf(Routes);
  expect(schemas).toMatchObject({
    Page: { properties: { users: { type: 'array', items: ref('UserDto') } } },
    UserDto: outputOf(UserDto),
    LineDto: outputOf(LineDto),
    OrderDto: outputOf(OrderDto),
    SearchDtoInput: inputOf(SearchDto),
  });
});

test('what is written by hand is kept', async () => {
  @ApiSchema({ name: 'Note', description: 'A note' })
  class NoteDto {
    @ApiProperty({ description: 'What it says' }) @Trimmed() text!: string;
    @Integer() stars!: number;
  }
  @Controller()
  class Routes {
    @Post() @ApiBody({ type: NoteDto, description: 'One note' }) add(@Body() note: NoteDto) {
      return note;
    }
    @Get() @ApiQuery({ name: 'stars', enum: [1, 2] }) find(@Query() note: NoteDto) {
      return note;
    }
  }
  const { paths, schemas } = await documentOf(Routes);
  expect(paths['/'].post.requestBody).toMatchObject({ description: 'One note', ...json(ref('NoteInput')) });
  expect(schemas.NoteInput).toMatchObject({
    description: 'A note',
    properties: { text: { description: 'What it says' } },
    required: ['text', 'stars'],
  });
  expect(paths['/'].get.parameters).toMatchObject([
    { name: 'text', description: 'What it says' },
    { name: 'stars', schema: { enum: [1, 2] } },
  ]);
});

test("classes of one name stay apart, and inputs follow the pipe's options", async () => {
  const First = defineDto({ firstName: [Trimmed()] });
  const Last = defineDto({ lastName: [Trimmed()] });
  @Controller()
  class Routes {
    @Post('first') first(@ListBody(First) list: unknown[]) {
      return list;
    }
    @Post('last') last(@ListBody(Last) list: unknown[]) {
      return list;
    }
  }
  const { schemas } = await documentOf(Routes, (app) => app.useGlobalPipes(new CastPipe({ keyType: 'underscored' })));
  expect(schemas).toMatchObject({ DtoInput: { required: ['first_name'] }, DtoInput2: { required: ['last_name'] } });
});

test('@Body({ schema }) is left to swagger', async () => {
  @Controller()
  class Routes {
    @Post() add(@Body({ schema: LineDto }) line: LineDto) {
      return line;
    }
  }
  const { paths } = await documentOf(Routes);
  expect(paths['/'].post.requestBody).toMatchObject(json(inputOf(LineDto)));
});
