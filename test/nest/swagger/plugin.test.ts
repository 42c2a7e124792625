import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as common from '@nestjs/common';
import * as swagger from '@nestjs/swagger';
import { before } from '@nestjs/swagger/plugin';
import * as castchain from 'castchain';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { documentOf, json, ref } from './document.js';

/** Compiles the files in plugin/ as `nest build` would, and runs them on this test's copies of the packages. */
function buildController(): common.Type {
  const files = ['users.dto.ts', 'users.controller.ts'].map((name) =>
    fileURLToPath(new URL(`plugin/${name}`, import.meta.url)),
  );
  const program = ts.createProgram(files, {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.CommonJS,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    noResolve: true,
    lib: ['lib.es5.d.ts'],
    types: [],
  });
  const modules: Record<string, Record<string, unknown>> = {
    '@nestjs/common': common,
    '@nestjs/swagger': swagger,
    castchain,
  };
  const load = (name: string) =>
    modules[name] ?? modules[basename(name, '.js')] ?? createRequire(import.meta.url)(name);
  const run = (file: string, code: string) =>
    new Function('require', 'exports', code)(load, (modules[basename(file, '.js')] = {}));
  program.emit(undefined, run, undefined, false, {
    before: [before({ introspectComments: true, esmCompatible: false }, program)],
  });
  return modules['users.controller']?.UsersController as common.Type;
}

test('under the CLI plugin, comments are kept, and no field shows under a name that does not work', async () => {
  const { paths, schemas } = await documentOf(buildController());
  const name = { description: 'What others see', example: 'Ada' };
  const address = { properties: { city: { description: 'Where they live' } } };

  expect(paths['/'].get.parameters).toMatchObject([{ name: 'per_page', description: 'How many to list' }]);
  expect(paths['/'].post).toMatchObject({
    requestBody: json(ref('UserDtoInput')),
    responses: { 201: json(ref('UserDto')) },
  });
  expect(schemas).toMatchObject({
    UserDtoInput: { properties: { user_name: name, address } },
    RenameDtoInput: { properties: { user_name: name } },
    UserDto: { properties: { display_name: name, address } },
    Page: { properties: { users: { items: ref('UserDto') }, links: { properties: { owner: ref('UserDto') } } } },
  });
  expect(Object.keys(schemas.UserDtoInput.properties)).toEqual(['user_name', 'password', 'address']);
  expect(Object.keys(schemas.UserDto.properties)).toEqual(['display_name', 'address']);
});
