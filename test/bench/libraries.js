import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';

const here = (path) => new URL(path, import.meta.url);
const { exports } = JSON.parse(readFileSync(here('../../package.json'), 'utf8'));

/** The file that Node imports for the built package. */
export const BUILT = here(`../../${exports['.'].import.node}`).href;

/** Compiles a file with decorators as tsc would, and gives the module's address. */
function compiled(name, output, experimentalDecorators) {
  const source = readFileSync(here(`libraries/${name}.ts`), 'utf8')
    .replace("'castchain'", JSON.stringify(BUILT))
    .replace('./helpers.js', here('libraries/helpers.js').href);
  const compilerOptions = { target: 'ES2022', module: 'ESNext', experimentalDecorators };
  mkdirSync(here('dist'), { recursive: true });
  writeFileSync(here(`dist/${output}.js`), ts.transpileModule(source, { compilerOptions }).outputText);
  return here(`dist/${output}.js`).href;
}

const plain = (name) => here(`libraries/${name}.js`).href;

export const LIBRARIES = {
  castchain: compiled('castchain', 'castchain', true),
  'castchain, standard decorators': compiled('castchain', 'castchain-standard', false),
  'hand-written': plain('hand-written'),
  sury: plain('sury'),
  'zod compiled': plain('zod-compiled'),
  zod: plain('zod'),
  valibot: plain('valibot'),
  arktype: plain('arktype'),
  'class-transformer': compiled('class-transformer', 'class-transformer', true),
};
