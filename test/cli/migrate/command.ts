import * as classTransformer from 'class-transformer';
import * as classValidator from 'class-validator';
import { expect } from 'vitest';
import { createProject } from '../project.js';

/** Runs the command on a project of these files. `files` of the result has each as it is afterwards. */
export function migrate(files, ...args) {
  const project = createProject();
  try {
    for (const [path, text] of Object.entries({ 'package.json': '{}', ...files })) project.write(path, text);
    const outcome = project.run('migrate', ...(args.length > 0 ? args : ['.', '--write']));
    return { ...outcome, files: Object.fromEntries(Object.keys(files).map((path) => [path, project.read(path)])) };
  } finally {
    project.remove();
  }
}

/** A file that imports what it uses of the old libraries and of Nest. */
export function withImports(code) {
  const nest = [
    'Body',
    'Controller',
    'Get',
    'Post',
    'Query',
    'SetMetadata',
    'ValidationPipe',
    'ParseArrayPipe',
    'ClassSerializerInterceptor',
    'applyDecorators',
  ];
  const exported = {
    '@nestjs/common': nest,
    '@nestjs/mapped-types': ['PartialType', 'PickType', 'OmitType', 'IntersectionType'],
    'class-transformer': Object.keys(classTransformer),
    'class-validator': Object.keys(classValidator).filter((name) => /^(?:[A-Z]|validate|register)/.test(name)),
  };
  const called = new Set(code.match(/(?<![\w.])\w+(?=\()/g));
  const imports = Object.entries(exported).flatMap(([module, names]) => {
    const used = names.filter((name) => called.has(name));
    return used.length > 0 ? `import { ${used.join(', ')} } from '${module}';\n` : [];
  });
  return imports.join('') + code;
}

export const imported = (files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path, withImports(text)]));

/** Expects that the command changes no file, and gives this reason. */
export function expectLeft(files, reason, ...args) {
  const given = imported(files);
  const outcome = migrate(given, ...args);
  expect(outcome.stderr).toBe('');
  expect(outcome.files).toEqual(given);
  expect(outcome.stdout).toContain(reason);
}
