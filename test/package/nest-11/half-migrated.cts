import type { AddressInfo, Server } from 'node:net';
import { Body, ClassSerializerInterceptor, Controller, Injectable, Module, Post, ValidationPipe } from '@nestjs/common';
import { APP_INTERCEPTOR, NestFactory } from '@nestjs/core';
import { ClientProxyFactory, MessagePattern, Payload, Transport } from '@nestjs/microservices';
import { OmitType } from '@nestjs/swagger';
import { Assert, BaseDto, MapTo, Trimmed } from 'castchain';
import { CastModule, skipDtos } from 'castchain/nest';
import { IsInt } from 'class-validator';
import { firstValueFrom } from 'rxjs';

@Injectable()
class Users {
  names = ['Ada'];
}

@Injectable()
class NameIsFree {
  constructor(private readonly users: Users) {}
  async test(name: string) {
    return !this.users.names.includes(name);
  }
}

class UserDto extends BaseDto {
  @Trimmed() @Assert.Async(NameIsFree, 'is taken') name!: string;
  @Trimmed() @MapTo(null) password!: string;
}

class OldDto {
  @IsInt() count!: number;
}

class PatchDto extends OmitType(UserDto, ['password']) {}

@Controller()
class Routes {
  @Post('users') add(@Body() user: UserDto) {
    return user;
  }
  @Post('old') old(@Body() old: OldDto) {
    return old;
  }
  @MessagePattern('user') message(@Payload() user: UserDto) {
    return user;
  }
}

@Controller()
class CarelessRoutes {
  @Post('patch') patch(@Body() patch: PatchDto) {
    return patch;
  }
}

@Module({
  imports: [CastModule.forRoot()],
  controllers: [Routes],
  providers: [Users, NameIsFree, { provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor }],
})
class AppModule {}

@Module({ imports: [CastModule.forRoot()], controllers: [Routes, CarelessRoutes], providers: [Users, NameIsFree] })
class CarelessModule {}

const QUIET = { logger: false, abortOnError: false } as const;
const validationPipe = () => new ValidationPipe({ whitelist: true, transform: true });
const tcp = (port: number) => ({ transport: Transport.TCP, options: { host: '127.0.0.1', port } }) as const;

export async function start() {
  const app = await NestFactory.create(AppModule, QUIET);
  app.useGlobalPipes(skipDtos(validationPipe()));
  const service = app.connectMicroservice(tcp(0));
  await app.startAllMicroservices();
  await app.listen(0, '127.0.0.1');
  const client = ClientProxyFactory.create(tcp((service.unwrap<Server>().address() as AddressInfo).port));
  return {
    url: await app.getUrl(),
    ask: (data: unknown) => firstValueFrom(client.send('user', data)),
    close: () => Promise.all([client.close(), app.close()]),
  };
}

export async function startCarelessly() {
  const app = await NestFactory.create(CarelessModule, QUIET);
  await app.useGlobalPipes(validationPipe()).init();
}
