import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { filesIn, read } from './pages.js';

// The linter's rule for cycles passes over imports of types.
test('no source file leads back to itself, through types either', () => {
  const importsOf = (file) =>
    ts
      .preProcessFile(read(file))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => join(dirname(file), fileName).replace(/\.js$/, '.ts'));
  const cleared = new Set();
  const circles = [];
  const visit = (file, trail) => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' → '));
    else if (!cleared.has(file)) for (const next of importsOf(file)) visit(next, [...trail, file]);
    cleared.add(file);
  };
  for (const file of ['src', 'casters', 'modifiers'].flatMap((folder) => filesIn(folder, '.ts'))) visit(file, []);
  expect([circles, cleared.size > 100]).toEqual([[], true]);
});
