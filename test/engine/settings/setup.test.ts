import { BaseDto, getCasterMetadata, Trimmed } from 'castchain';
import { expect, test } from 'vitest';

test('the suite runs in the decorator mode that its project names', ({ task }) => {
  let mode;
  const probe = (_target, key) => void (mode = typeof key === 'string' ? 'legacy' : 'standard');
  class Probed {
    @probe field;
  }
  expect(new Probed()).toBeInstanceOf(Probed);
  expect(task.file.projectName).toContain(`${mode}-`);
});

test('the suite runs through the loop that its project names', ({ task }) => {
  class Named extends BaseDto {
    @Trimmed() name;
  }
  expect(task.file.projectName).toContain(`-${getCasterMetadata(Named).engine}`);
});

test('the machine is not on UTC, so that a result which depends on its zone shows', () => {
  expect(new Date('2024-01-15T12:00Z').getTimezoneOffset()).toBe(process.env.DECORATORS === 'legacy' ? -825 : 480);
});
