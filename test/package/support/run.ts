import { execFile } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';

const TIMEOUT_MS = 600_000;

// `npm run` exports the checkout's own prefix and package, which would steer an npm that starts in another folder.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package_|lifecycle_|config_local_prefix$)/.test(name)),
);

/** Gives what a command printed. If it fails, the error holds both streams, as compilers report on stdout. */
export function run(command: string, args: readonly string[], cwd: string): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, env, timeout: TIMEOUT_MS }, (error, stdout) => {
      if (error) reject(new Error(stripVTControlCharacters(`${error.message}\n${stdout}`.trim())));
      else resolve(stripVTControlCharacters(stdout));
    });
  });
}
