import { Logger } from '@nestjs/common';

/** Gives a function that logs each warning only once. */
export function warner(): (warning: string) => void {
  const given = new Set<string>();
  return (warning) => {
    if (!given.has(warning)) new Logger('castchain').warn(warning);
    given.add(warning);
  };
}
