import { shared } from './shared.js';

/** Bounds on the work that one input can cause. */
export interface Limits {
  /** Levels of nesting, in and out. */
  depth: number;
  /** Items in one list or record. */
  items: number;
  /** Characters of number or date text. */
  scalarLength: number;
  /** Issues reported before casting stops. */
  issues: number;
  /** Steps that wait at the same time, in one call. */
  concurrency?: number;
}

export const DEFAULT_LIMITS: Readonly<Required<Limits>> = {
  depth: 128,
  items: 1_000_000,
  scalarLength: 4096,
  issues: 100,
  concurrency: 16,
};

/** The limits in force. `configure` changes them in place. */
export const limits = shared<Required<Limits>>('limits', () => ({ ...DEFAULT_LIMITS }));
