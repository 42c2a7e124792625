import { DateTime } from 'luxon';
import type { Style } from './language.js';

const PRESETS = {
  D: 'DATE_SHORT',
  DD: 'DATE_MED',
  DDD: 'DATE_FULL',
  DDDD: 'DATE_HUGE',
  t: 'TIME_SIMPLE',
  tt: 'TIME_WITH_SECONDS',
  ttt: 'TIME_WITH_SHORT_OFFSET',
  T: 'TIME_24_SIMPLE',
  TT: 'TIME_24_WITH_SECONDS',
  TTT: 'TIME_24_WITH_SHORT_OFFSET',
  f: 'DATETIME_SHORT',
  ff: 'DATETIME_MED',
  fff: 'DATETIME_FULL',
  F: 'DATETIME_SHORT_WITH_SECONDS',
  FF: 'DATETIME_MED_WITH_SECONDS',
  FFF: 'DATETIME_FULL_WITH_SECONDS',
} as const;

/** The style of a token that stands for a whole date or time as the locale writes it, such as `DDD`. */
export const presetOf = (token: string): Style | undefined =>
  token in PRESETS ? DateTime[PRESETS[token as keyof typeof PRESETS]] : undefined;
