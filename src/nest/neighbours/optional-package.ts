import { createRequire } from 'node:module';

/** The application's copy of a package that castchain does not depend on. Nothing where it is not installed. */
export function optionalPackage<Exports>(name: string): Exports | undefined {
  try {
    // Not `import()`, which Jest does not allow.
    return createRequire(typeof __filename === 'string' ? __filename : import.meta.url)(name) as Exports;
  } catch {
    return undefined;
  }
}
