import { LIMITS, WAYS } from './ways.js';

// Runs in a process of its own with a small heap, and prints what each way answered.

function answerOf(run, size) {
  try {
    run(size);
    return 'ok';
  } catch (error) {
    return error.issues?.map(({ code }) => code).join() ?? String(error);
  }
}

console.log(
  JSON.stringify(
    WAYS.map(([name, code, far, run]) => ({
      name,
      code,
      answers: [LIMITS[code], LIMITS[code] + 1, far].map((size) => answerOf(run, size)),
    })),
  ),
);
