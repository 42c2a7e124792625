import type { Issue } from '../chain/issue.js';
import { BY_CODE } from './codes.js';
import type { Language } from './language.js';
import { Writer } from './writer.js';

type Catalog = (issue: Pick<Issue, 'code' | 'params'>) => string | undefined;

/** Words an issue from its code and params alone, so that it may have come through JSON. Other codes give nothing. */
export function catalogOf(language: Language): Catalog {
  let writer: Writer | undefined;
  return ({ code, params }) => {
    const wording = Object.hasOwn(BY_CODE, code) ? BY_CODE[code] : undefined;
    if (wording === undefined) return undefined;
    writer ??= new Writer(language);
    return typeof wording === 'string' ? writer.say(wording) : wording(params ?? {}, writer);
  };
}
