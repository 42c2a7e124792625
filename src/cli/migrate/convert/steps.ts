import { call, main, object } from '../edit/code.js';

// A `message` is an entry of a step's options, such as `message: 'Too short'`.

export const strictStep = (name: string, message?: string, ...args: string[]): string =>
  call(main(name), ...args, object('strict: true', message));

export const assert = (name: string, message: string | undefined, ...args: string[]): string =>
  call(main(`Assert.${name}`), ...args, object(message));

export const that = (test: string, expected: string, message?: string): string =>
  call(main('Assert.That'), test, message ? object(message) : `'expected ${expected}'`);
