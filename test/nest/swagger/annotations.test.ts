import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import {
  ApiExtraModels,
  ApiHideProperty,
  ApiOkResponse,
  ApiProperty,
  DocumentBuilder,
  getSchemaPath,
  SwaggerModule,
} from '@nestjs/swagger';
import {
  ArrayOf,
  BaseDto,
  Dto,
  DtoOptions,
  Integer,
  IntersectionType,
  MapFrom,
  MapTo,
  OmitType,
  PartialType,
  Trimmed,
} from 'castchain';
import { describeDtos } from 'castchain/nest';
import { expect, test } from 'vitest';
import { startModule } from '../app.js';
import { documentOf, json, ref } from './document.js';

class ContactDto extends BaseDto {
  @ApiProperty({ description: 'Where to write', format: 'email' })
  @MapFrom('e_mail')
  @MapTo('mail')
  @Trimmed()
  email!: string;
  @ApiProperty({ type: [String], format: 'uri', example: ['https://example.com'] }) @ArrayOf(String) links!: string[];
}

class RangeDto extends BaseDto {
  @ApiProperty({ description: 'The first' }) @Integer() from!: number;
}

const email = { description: 'Where to write', format: 'email' };

test('prose and formats are kept, under the key of each side and at any depth', async () => {
  class CardDto extends BaseDto {
    @ArrayOf(ContactDto) contacts!: ContactDto[];
  }
  @Controller()
  class Routes {
    @Post() @ApiOkResponse({ type: CardDto }) add(@Body() contact: ContactDto) {
      return contact;
    }
  }
  const { schemas } = await documentOf(Routes);
  const links = { example: ['https://example.com'], items: { format: 'uri' } };
  expect(schemas.ContactDtoInput.properties).toMatchObject({ e_mail: email, links });
  expect(schemas.CardDto.properties.contacts.items.properties).toMatchObject({ mail: email, links });
});

test('@ApiHideProperty takes a field out of bodies and queries', async () => {
  class TracedDto extends RangeDto {
    @ApiHideProperty() @Trimmed() trace!: string;
  }
  @Controller()
  class Routes {
    @Post() add(@Body() body: TracedDto, @Query() query: TracedDto) {
      return [body, query];
    }
  }
  const { paths, schemas } = await documentOf(Routes);
  expect(schemas.TracedDtoInput).toEqual({
    type: 'object',
    properties: { from: expect.anything() },
    required: ['from'],
  });
  expect(paths['/'].post.parameters).toMatchObject([{ name: 'from' }]);
});

test('descriptions carry over to derived classes', async () => {
  class PatchDto extends PartialType(IntersectionType(OmitType(ContactDto, ['links']), RangeDto)) {}
  @Controller()
  class Routes {
    @Post() change(@Body() patch: PatchDto) {
      return patch;
    }
  }
  const { PatchDtoInput } = (await documentOf(Routes)).schemas;
  expect(PatchDtoInput.properties).toEqual({
    e_mail: expect.objectContaining(email),
    from: expect.objectContaining({ description: 'The first' }),
  });
  expect(PatchDtoInput.required).toBeUndefined();
});

test('a query lists each field once, under its key, and what it shows works', async () => {
  class FindDto extends ContactDto {
    @ApiProperty({ description: 'Never read' }) stray?: string;
    @ApiProperty({ description: 'When' }) @Dto(RangeDto) range!: RangeDto;
    @ArrayOf(RangeDto) others!: RangeDto[];
  }
  @Controller()
  class Routes {
    @Get() find(@Query() query: FindDto, @Query('r') part: RangeDto) {
      return { ...query, part };
    }
  }
  const { paths, send } = await documentOf(Routes);
  const { parameters } = paths['/'].get;
  const styles = Object.fromEntries(parameters.map(({ name, style }: Record<string, string>) => [name, style]));
  const deep = 'deepObject';
  expect(styles).toStrictEqual({ e_mail: undefined, links: undefined, range: deep, others: deep, r: deep });
  expect(parameters).toHaveLength(5);
  expect(JSON.stringify(parameters)).not.toContain('Never read');
  expect((await send('/?e_mail=a&links=b&range[from]=1&others[0][from]=2&r[from]=3')).body).toEqual({
    email: 'a',
    links: ['b'],
    range: { from: 1 },
    others: [{ from: 2 }],
    part: { from: 3 },
  });
});

test("the module's strict shows in bodies, and not in queries", async () => {
  @Controller()
  class Routes {
    @Post() add(@Body() body: RangeDto, @Query('r') part: RangeDto) {
      return [body, part];
    }
  }
  const { app } = await startModule({ controllers: [Routes] }, { options: { strict: true } });
  describeDtos(app);
  const { paths, components } = SwaggerModule.createDocument(app, new DocumentBuilder().build());
  expect(paths['/']?.post).toMatchObject({
    requestBody: json(ref('RangeDtoInput')),
    parameters: [{ schema: ref('RangeDtoQuery') }],
  });
  expect(components?.schemas?.RangeDtoInput).toMatchObject({ properties: { from: { type: 'integer' } } });
  expect(JSON.stringify(components?.schemas?.RangeDtoQuery)).toContain('"string"');
});

test("a class's name option names its component, and getSchemaPath still leads there", async () => {
  @DtoOptions({ name: 'Span' })
  class SpanDto extends RangeDto {}
  @Controller()
  @ApiExtraModels(SpanDto)
  class Routes {
    @Get() @ApiOkResponse({ schema: { $ref: getSchemaPath(SpanDto) } }) find() {}
  }
  const { schemas } = await documentOf(Routes);
  expect(schemas).toMatchObject({ Span: { required: ['from'] }, SpanDto: { allOf: [ref('Span')] } });
});
