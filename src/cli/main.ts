#!/usr/bin/env node
import { run } from './run.js';

const { exitCode, stdout, stderr } = run(process.argv.slice(2), process.cwd());
// The files are written by now, so a reader that left early, such as `head`, is no failure.
process.stdout.on('error', () => undefined).write(stdout);
process.stderr.write(stderr);
process.exitCode = exitCode;
