import { isFailure, refuse, type Failure } from '../chain/failure.js';
import { mapItems, mapValues } from '../chain/items.js';
import { limits } from '../chain/limits.js';
import { blank, tooDeep, tooManyItems } from '../chain/refusals.js';
import { isBlank, isList, isPlainRecord } from '../chain/values.js';

const BYTE_ORDER_MARK = '\uFEFF';

/** Parses untrusted JSON. `levels` is how deep its brackets may nest. */
export function parseJson(text: string, levels: number): unknown {
  const parsed = parseWithinLimits(text, levels);
  const mayNameProto = text.includes('__proto__') || text.includes('\\u00');
  return mayNameProto && !isFailure(parsed) ? withoutProtoKeys(parsed, levels) : parsed;
}

export function parseWithinLimits(text: string, levels: number): unknown {
  if (isBlank(text)) return blank('JSON', text);
  const excess = text.length > Math.min(levels, limits.items) ? findExcess(text, levels) : undefined;
  if (excess) return excess;
  try {
    return JSON.parse(text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text);
  } catch (error) {
    // The parser's own message quotes the text, so only its position is passed on.
    const position = /^[^"]* at position (\d+)/.exec(String(error))?.[1];
    const advice = position === undefined ? '' : `; it breaks at position ${position}`;
    return refuse(`expected valid JSON${advice}`, { code: 'invalid_json' });
  }
}

/** Checks the limits before `JSON.parse` spends memory on what lies past them. */
function findExcess(text: string, levels: number): Failure | undefined {
  const outerCommas: number[] = [];
  let commas = 0;
  let inString = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (inString) {
      if (character === '\\') index++;
      else if (character === '"') inString = false;
    } else if (character === '"') inString = true;
    else if (character === '[' || character === '{') {
      if (outerCommas.push(commas) > levels) return tooDeep();
      commas = 0;
    } else if (character === ']' || character === '}') commas = outerCommas.pop() ?? 0;
    else if (character === ',' && outerCommas.length > 0 && ++commas >= limits.items) return tooManyItems();
  }
  return undefined;
}

/** Holds decoded JSON to the limits and drops `__proto__` keys. What needs no change is not copied. */
export function withoutProtoKeys(value: unknown, levels: number): unknown {
  if (!isList(value) && !isPlainRecord(value)) return value;
  if (levels < 1) return tooDeep();
  if (isList(value)) {
    const items = mapItems(value, withoutProtoKeys, levels - 1);
    return isFailure(items) || items.some((item, index) => item !== value[index]) ? items : value;
  }
  const copy = mapValues(value, withoutProtoKeys, levels - 1);
  if (isFailure(copy)) return copy;
  const isSame = Object.keys(copy).every((key) => key !== '__proto__' && copy[key] === value[key]);
  Reflect.deleteProperty(copy, '__proto__');
  return isSame ? value : copy;
}
