import { didYouMean } from '../../chain/nearest.js';
import { quote } from '../quote.js';
import { classesUsedBy, type ClassSpec } from './model.js';

/** The candidates that `--only` names. Each may go by several names. */
export function pick<Candidate>(
  wanted: readonly string[],
  candidates: readonly Candidate[],
  namesOf: (candidate: Candidate) => string[],
): Candidate[] {
  return wanted.map((name) => {
    const found = candidates.find((candidate) => namesOf(candidate).includes(name));
    if (found) return found;
    throw new Error(
      `--only names ${quote(name)}, which it does not describe${didYouMean(name, candidates.flatMap(namesOf))}`,
    );
  });
}

/** Some of the classes, and those that they need. */
export function withWhatTheyNeed(some: readonly ClassSpec[], all: readonly ClassSpec[]): ClassSpec[] {
  const byName = new Map(all.map((spec) => [spec.name, spec]));
  // A Set's loop also visits what is added on the way.
  const needed = new Set(some);
  for (const spec of needed) for (const name of classesUsedBy(spec)) needed.add(byName.get(name) ?? spec);
  return all.filter((spec) => needed.has(spec));
}
