import { Settings } from 'luxon';

const DEFAULTS = {
  defaultNumberingSystem: null,
  defaultOutputCalendar: null,
  defaultWeekSettings: null,
  throwOnInvalid: false,
  twoDigitCutoffYear: 60,
};

/**
 * An application shares luxon's global `Settings` with us, and no option of a call overrides some of them. So they are
 * set aside while `run` runs, which no other code can see, since it is synchronous. Each call states its zone and locale.
 */
export function withDefaultSettings<Result>(run: () => Result): Result {
  const { defaultNumberingSystem, defaultOutputCalendar, defaultWeekSettings, throwOnInvalid, twoDigitCutoffYear } =
    Settings;
  Object.assign(Settings, DEFAULTS);
  try {
    return run();
  } finally {
    Object.assign(Settings, {
      defaultNumberingSystem,
      defaultOutputCalendar,
      defaultWeekSettings,
      throwOnInvalid,
      twoDigitCutoffYear,
    });
  }
}
