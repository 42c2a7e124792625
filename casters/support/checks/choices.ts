import { preview } from '../../../src/data/preview.js';

const MOST_LISTED = 20;

/** The allowed values for a message. They come from the declaration, never from input. */
export function listChoices(choices: readonly unknown[]): string {
  const listed = choices.slice(0, MOST_LISTED).map((choice) => preview(choice));
  return listed.join(', ') + (choices.length > MOST_LISTED ? ` and ${choices.length - MOST_LISTED} more` : '');
}
