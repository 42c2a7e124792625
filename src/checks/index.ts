import { defineCaster } from '../engine/declare/define.js';
import { EXPECTED, type Name } from './names.js';
import type { Checks } from './types.js';
import { validatorCheck } from './validator-check.js';

/**
 * Checks on text from the `validator` package: `Is.IBAN()` is its `isIBAN`, with the same arguments and `message`.
 * Install `validator` to use them, and `@types/validator` to have their arguments checked.
 *
 * @example
 * class AccountDto extends BaseDto {
 *   \@Trimmed() \@Is.IBAN({ message: 'Please check the IBAN.' }) iban!: string;
 *   \@Is.IP(4) address!: string;
 * }
 */
export const Is = /* @__PURE__ */ Object.freeze(
  /* @__PURE__ */ Object.fromEntries(
    /* @__PURE__ */ Object.keys(EXPECTED).map((name) => [
      name,
      defineCaster(`Is.${name}`, (...args: unknown[]) => validatorCheck(name as Name, args)),
    ]),
  ),
) as unknown as Checks;
