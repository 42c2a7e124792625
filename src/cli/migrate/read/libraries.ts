import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type * as t from '@babel/types';
import { ancestorsOf, fileOf, is, isMember, nodesIn, parentOf, referencesIn } from '../source/ast.js';
import { declarationOf, externalOf } from '../source/bindings.js';
import { foldersUpFrom, readManifest } from '../source/files.js';
import { packageOf } from '../source/project.js';

export const OLD_LIBRARIES = ['class-validator', 'class-transformer'] as const;
export const MAPPED_TYPES = ['PartialType', 'PickType', 'OmitType', 'IntersectionType'];

/** Packages that, their pipes and mapped types aside, neither write nor read the metadata of the two libraries. */
const INDIFFERENT =
  /^(?:@(?:nestjs|angular|mikro-orm|typegoose|automapper|nestjs-cls)\/.+|castchain|typeorm|mongoose|sequelize(?:-typescript)?|rxjs|vitest|node:.+)$/;

const NEST_READERS = [
  ...MAPPED_TYPES,
  'ValidationPipe',
  'ParseArrayPipe',
  'SerializeOptions',
  'ClassSerializerInterceptor',
];

/** The name that class-validator or class-transformer exports a thing by, if it is theirs. */
export function nameIn(library: (typeof OLD_LIBRARIES)[number], node: t.Node | undefined): string | undefined {
  const external = externalOf(node);
  const isOurs = external && [library, `@nestjs/${library}`].includes(packageOf(external.module));
  return isOurs ? external.name : undefined;
}

export const oldNameOf = (node: t.Node | undefined) =>
  nameIn('class-validator', node) ?? nameIn('class-transformer', node);

export function nestNameOf(node: t.Node | null | undefined): string | undefined {
  const external = externalOf(node);
  return external?.module.startsWith('@nestjs/') ? external.name : undefined;
}

/** Whether something from another package is known to have nothing to do with the two libraries. */
export function isIndifferent(node: t.Node): boolean {
  const external = externalOf(node);
  if (!external || oldNameOf(node) || NEST_READERS.includes(external.name)) return false;
  return INDIFFERENT.test(packageOf(external.module)) || dependsOnOldLibrary(node) === false;
}

/** Whether the package that a name comes from depends on either library. Undefined if it is not installed. */
export function dependsOnOldLibrary(node: t.Node): boolean | undefined {
  const name = packageOf(externalOf(node)?.module ?? '.');
  const installed = foldersUpFrom(dirname(fileOf(node).path))
    .map((folder) => join(folder, 'node_modules', name))
    .find((folder) => existsSync(join(folder, 'package.json')));
  if (name.startsWith('.') || installed === undefined) return undefined;
  const manifest = JSON.stringify(readManifest(installed));
  return OLD_LIBRARIES.some((library) => manifest.includes(library));
}

/** A reference, with the member that follows if it names a whole module, as in `validator.IsString`. */
export function withMember(reference: t.Identifier): t.Node {
  const parent = parentOf(reference);
  const isQualified = isMember(parent) || is(parent, 'TSQualifiedName');
  return isQualified && (declarationOf(parent) ?? externalOf(parent)) ? parent : reference;
}

export const isInType = (node: t.Node): boolean =>
  ancestorsOf(node).some((above) =>
    is(above, 'TSTypeReference', 'TSTypeQuery', 'TSExpressionWithTypeArguments', 'TSTypeAnnotation'),
  );

/** A declaration of the project, and all those that its code refers to, at any depth. */
export function reachedFrom(start: t.Node, follows: (declaration: t.Node) => boolean) {
  const declarations = new Set([start]);
  const externals: t.Node[] = [];
  for (const declaration of declarations) {
    for (const node of referencesIn(declaration)
      .filter((one) => !isInType(one))
      .map(withMember)) {
      const next = declarationOf(node);
      // A name in a pattern is declared by its identifier, but its value comes from the whole statement.
      const whole = is(next, 'Identifier')
        ? ancestorsOf(next).find((above) => !is(above, 'ObjectProperty', 'ObjectPattern'))
        : next;
      if (externalOf(node)) externals.push(node);
      else if (whole && (whole === next || is(whole, 'VariableDeclarator')) && follows(whole)) declarations.add(whole);
    }
  }
  return { declarations: [...declarations], externals };
}

/** Whether code loads one of the libraries by `require` or `import()`, where names cannot be followed. */
export const loadsOldLibrary = (declaration: t.Node): boolean =>
  nodesIn(declaration).some((node) => is(node, 'StringLiteral') && OLD_LIBRARIES.some((name) => node.value === name));
