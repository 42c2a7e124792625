import { BadRequestException, HttpException } from '@nestjs/common';
import type { Issue } from '../../chain/issue.js';
import { atPlace } from '../../chain/quote.js';
import { optionalPackage } from '../neighbours/optional-package.js';
import { hasFilterFor, type Route } from '../routes.js';

const EXCEPTIONS: Record<string, readonly [packageName: string, className: string] | undefined> = {
  rpc: ['@nestjs/microservices', 'RpcException'],
  ws: ['@nestjs/websockets', 'WsException'],
};

/** `message` is a list of lines, as clients of Nest's `ValidationPipe` expect. */
export function badRequest(issues: readonly Issue[]): BadRequestException {
  const message = issues.map((issue) => atPlace(issue.path, issue.message));
  return new BadRequestException({ statusCode: 400, error: 'Bad Request', message, issues });
}

/** Microservices and gateways answer any exception but their own with "Internal server error". */
export function inTheWayOf(route: Route | undefined, exception: unknown): unknown {
  const names = route && EXCEPTIONS[route.transport];
  if (!names || !(exception instanceof HttpException) || hasFilterFor(route, exception)) return exception;
  const Exception = optionalPackage<Record<string, new (error: object) => Error>>(names[0])?.[names[1]];
  const response = exception.getResponse();
  const body = typeof response === 'string' ? { message: response } : response;
  return Exception ? new Exception({ status: 'error', ...body }) : exception;
}
