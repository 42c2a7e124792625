import { Body, Controller, Get, Module, Param, Post, Query, type INestApplication } from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE, NestFactory } from '@nestjs/core';
import { ApiOkResponse, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { ArrayOf, BaseDto, FailTo, Integer, MapTo, Outbound, Trimmed, Uppercase } from 'castchain';
import { CastInterceptor, CastPipe, describeDtos, ListBody } from 'castchain/nest';

class CategoryDto extends BaseDto {
  @Trimmed() @Outbound() @Uppercase() name!: string;
  @ArrayOf(() => CategoryDto) children: CategoryDto[] = [];
}

class ShopDto extends BaseDto {
  @ArrayOf(CategoryDto) categories!: CategoryDto[];
}

class SearchDto {
  @ArrayOf('int') ids!: number[];
  @Trimmed() @MapTo(null) token = '';
}

class IdDto {
  @Integer() id!: number;
}

// `FailTo` has no step before it to guard.
class BrokenDto {
  @FailTo(0) count!: number;
}

@Controller()
class Routes {
  @Post('shop') @ApiOkResponse({ type: ShopDto }) shop(@Body() shop: ShopDto) {
    return shop;
  }
  @Post('categories') categories(@ListBody(CategoryDto) categories: CategoryDto[]) {
    return categories;
  }
  @Post('bare') bare(@Body() categories: CategoryDto[]) {
    return categories;
  }
  @Post('ids') ids(@Body('ids') ids: string[]) {
    return ids;
  }
  @Get('search/:id') query(@Param() params: IdDto, @Query() search: SearchDto) {
    return { params, found: [search] };
  }
  @Post('search') form(@Body() search: SearchDto) {
    return search;
  }
  @Post('broken') broken(@Body('part') broken: BrokenDto) {
    return broken;
  }
}

@Module({
  controllers: [Routes],
  providers: [
    { provide: APP_PIPE, useClass: CastPipe },
    { provide: APP_INTERCEPTOR, useClass: CastInterceptor },
  ],
})
class AppModule {}

export async function start(): Promise<INestApplication> {
  const app = await NestFactory.create(AppModule, { logger: false, abortOnError: false });
  describeDtos(app);
  SwaggerModule.setup('api', app, SwaggerModule.createDocument(app, new DocumentBuilder().build()));
  await app.listen(0, '127.0.0.1');
  return app;
}
