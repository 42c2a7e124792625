/** What a value says about a date. */
export interface Reading {
  /** The time on the wall clock, as if it were UTC. NaN if the text has a known shape, but no such time exists. */
  readonly wallClock: number;
  /** The offset from UTC in milliseconds, if it states one. */
  readonly offset: number | undefined;
  /** The zone of the tz database, if it names one. */
  readonly zone: string | undefined;
}

export const reading = (wallClock: number, offset?: number, zone?: string): Reading => ({
  wallClock: Number.isNaN(offset) ? NaN : wallClock,
  offset,
  zone,
});
