import type { Secret, Step, Unchanged } from 'castchain';
import type validator from 'validator';
import type { CasterOptions } from '../chain/step.js';
import type { Name } from './names.js';

type Validator = typeof validator;

/** What follows the text, in each of a function's signatures. */
type RestOf<Test> = Test extends {
  (text: string, ...rest: infer First): unknown;
  (text: string, ...rest: infer Second): unknown;
  (text: string, ...rest: infer Third): unknown;
}
  ? First | Second | Third
  : unknown[];

/** Any arguments are taken where `@types/validator` is not installed, or lacks the function. */
type ArgumentsOf<Key> = unknown extends Validator
  ? unknown[]
  : Key extends keyof Validator
    ? RestOf<Validator[Key]>
    : unknown[];

/** Our options may join the function's own, or stand in the place of an argument that is left out. */
type OrOptions<Argument, Options> = Argument extends undefined
  ? undefined
  : Argument extends readonly unknown[]
    ? Readonly<Argument>
    : Argument extends object
      ? Argument & Options
      : Argument;

type WithOptions<Args extends readonly unknown[], Options> = Args extends unknown
  ? unknown[] extends Args
    ? unknown[]
    : [
        ...{
          [Index in keyof Args]: OrOptions<Args[Index], Options> | (undefined extends Args[Index] ? Options : never);
        },
        options?: Options,
      ]
  : never;

/** For each `isX` function of validator, a check `X` that takes the same arguments after the text. */
export type Checks = {
  readonly [One in Name]: <const IsOutbound extends boolean = false>(
    ...args: WithOptions<ArgumentsOf<`is${One}`>, CasterOptions<IsOutbound>>
  ) => Step<string | Secret, Unchanged<string>, IsOutbound>;
};
