import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import {
  BadRequestException,
  Catch,
  Controller,
  UseFilters,
  type INestMicroservice,
  type ModuleMetadata,
} from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE, NestFactory } from '@nestjs/core';
import { ClientProxyFactory, MessagePattern, Payload, RpcException, Transport } from '@nestjs/microservices';
import { WsAdapter } from '@nestjs/platform-ws';
import { MessageBody, SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { fromArray, type Issue } from 'castchain';
import { CastInterceptor, CastModule, CastPipe } from 'castchain/nest';
import { firstValueFrom, throwError } from 'rxjs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { moduleOf, recordingLogger, SET_UPS, startModule } from '../app.js';
import { LineDto, UserDto } from '../dtos.js';

@Catch(BadRequestException)
class OwnFilter {
  catch(exception: BadRequestException) {
    return throwError(() => ({ own: Reflect.get(exception.getResponse() as object, 'message') }));
  }
}

@Controller()
class Handlers {
  @MessagePattern('line') line(@Payload() line: LineDto) {
    return line;
  }
  @MessagePattern('undecorated') undecorated(line: LineDto) {
    return line;
  }
  @MessagePattern('filtered') @UseFilters(OwnFilter) filtered(@Payload() line: LineDto) {
    return line;
  }
  @MessagePattern('lines') lines(@Payload() lines: LineDto[]) {
    return lines.length;
  }
  @MessagePattern('user') user() {
    return fromArray(UserDto, { name: 'Ada', password: 'hunter2' });
  }
}

@WebSocketGateway()
class Gateway {
  @SubscribeMessage('user') user(@MessageBody() user: UserDto) {
    return { event: 'user', data: user };
  }
}

const controllers = [Handlers];
const line = { sku: ' a ', cents: '2' };
const tcp = { transport: Transport.TCP, options: { host: '127.0.0.1', port: 0 } } as const;
const refusal = (key: string) => ({
  status: 'error',
  statusCode: 400,
  error: 'Bad Request',
  message: [`${key}: is required`],
  issues: [expect.objectContaining({ path: [key], code: 'required' })],
});

function clientOf(service: INestMicroservice) {
  const { port } = service.unwrap<Server>().address() as AddressInfo;
  const client = ClientProxyFactory.create({ ...tcp, options: { ...tcp.options, port } });
  onTestFinished(() => void client.close());
  return (pattern: string, data: unknown) => firstValueFrom(client.send(pattern, data));
}

async function startService(metadata: ModuleMetadata) {
  const { logged, logger } = recordingLogger();
  const service = await NestFactory.createMicroservice(moduleOf({ controllers, ...metadata }), {
    ...tcp,
    logger,
    abortOnError: false,
  });
  onTestFinished(() => service.close());
  await service.listen();
  return { ask: clientOf(service), logged };
}

async function startHybrid() {
  let service!: INestMicroservice;
  const { logged } = await startModule(
    { controllers },
    { setUp: (app) => ((service = app.connectMicroservice(tcp)), app.startAllMicroservices()) },
  );
  return { ask: clientOf(service), logged };
}

const providers = [
  { provide: APP_PIPE, useClass: CastPipe },
  { provide: APP_INTERCEPTOR, useClass: CastInterceptor },
];

describe.each([
  ['CastModule', () => startService({ imports: [CastModule.forRoot()] })],
  ['CastModule, in a hybrid application', startHybrid],
  ['the pipe and the interceptor', () => startService({ providers })],
])('a microservice with %s', (_, start) => {
  test('casts a payload once, and exports the answer', async () => {
    const { ask } = await start();
    expect(await ask('line', line)).toEqual({ sku: 'A', cents: 200 });
    expect(await ask('undecorated', line)).toEqual({ sku: 'A', cents: 200 });
    expect(await ask('user', {})).toEqual({ display_name: 'Ada' });
  });

  test('answers bad input with the issues', async () => {
    const { ask, logged } = await start();
    await expect(ask('line', { sku: 'a' })).rejects.toEqual(refusal('cents'));
    await expect(ask('undecorated', { sku: 'a' })).rejects.toEqual(refusal('cents'));
    expect(logged).toEqual([]);
  });

  test("leaves the exception as it is for a handler's filter that catches it", async () => {
    const { ask } = await start();
    await expect(ask('filtered', { sku: 'a' })).rejects.toEqual({ own: ['cents: is required'] });
  });

  test('warns once of a list payload', async () => {
    const { ask, logged } = await start();
    expect([await ask('lines', [line]), await ask('lines', [line])]).toEqual([1, 1]);
    expect(logged).toEqual([expect.stringContaining('NOT checked')]);
  });
});

test('an RpcException from exceptionFactory is sent as it is', async () => {
  const exceptionFactory = (issues: Issue[]) => new RpcException({ count: issues.length });
  const { ask } = await startService({ imports: [CastModule.forRoot({ exceptionFactory })] });
  await expect(ask('line', {})).rejects.toEqual({ count: 2 });
});

test.each(SET_UPS)('a gateway with %s casts, exports, and answers bad input with the issues', async (_, start) => {
  const { url } = await start({ providers: [Gateway] }, (app) => app.useWebSocketAdapter(new WsAdapter(app)));
  const socket = new WebSocket(url.replace('http', 'ws'));
  onTestFinished(() => socket.terminate());
  await once(socket, 'open');
  async function ask(data: unknown) {
    socket.send(JSON.stringify({ event: 'user', data }));
    return JSON.parse(String((await once(socket, 'message'))[0]));
  }
  expect(await ask({ name: ' Ada ', password: 'hunter2' })).toEqual({ event: 'user', data: { display_name: 'Ada' } });
  expect(await ask({ name: 'Ada' })).toEqual({ event: 'exception', data: refusal('password') });
});
