import { checkClassName } from './class-names.js';

const DEFAULT_DIR = 'src/dtos';

export const MAKE_HELP = `Writes DTO classes, one file each.

Usage:
  castchain make <Class> [field:type ...]
  castchain make <Class> --from <sample.json>
  castchain make [Class] --schema <file> [--only <names>] [--optional]

Types:
  string int float bool bigint date secret array object any, or a class name
  type[]   a list
  ?type    may be absent or null
  a|b      either type

Options:
  --from <file>     infer the classes from a JSON payload
  --schema <file>   read the classes from JSON Schema, OpenAPI, php-collective/dto XML,
                    or castchain's own JSON or YAML format
  --only <names>    write only these classes of the schema, and those that they need
  --optional        in castchain's own format, a field is optional unless it says required
  --dir <folder>    where to write (default: ${DEFAULT_DIR})
  -f, --force       replace files that exist
  -h, --help        show this text
  -v, --version     show the version

Example:
  castchain make CheckoutOrderDto id:int 'note:?string' 'items:CheckoutItemDto[]' address:AddressDto
`;

export const MAKE_OPTIONS = {
  from: { type: 'string' },
  schema: { type: 'string' },
  only: { type: 'string', multiple: true, needs: 'one or more class names' },
  optional: { type: 'boolean' },
  dir: { type: 'string' },
  force: { type: 'boolean', short: 'f' },
} as const;

export interface MakeOptions {
  readonly from?: string;
  readonly schema?: string;
  readonly only?: readonly string[];
  readonly optional?: boolean;
  readonly dir?: string;
  readonly force?: boolean;
}

export interface SchemaSource {
  readonly className: string | undefined;
  readonly only: readonly string[] | undefined;
  readonly isOptional: boolean;
}

type Source =
  | { readonly kind: 'arguments'; readonly className: string; readonly fields: readonly string[] }
  | { readonly kind: 'sample'; readonly className: string; readonly file: string }
  | ({ readonly kind: 'schema'; readonly file: string } & SchemaSource);

export interface MakeCommand {
  readonly source: Source;
  readonly dir: string;
  readonly force: boolean;
}

export function makeCommand([className, ...fields]: readonly string[], options: MakeOptions): MakeCommand {
  if (className !== undefined) checkClassName(className);
  const { dir = DEFAULT_DIR, force = false } = options;
  return { source: sourceOf(className, fields, options), dir, force };
}

function sourceOf(className: string | undefined, fields: string[], options: MakeOptions): Source {
  const { from, schema, optional: isOptional = false } = options;
  const only = options.only?.flatMap((names) => names.split(',').map((name) => name.trim()));
  if ([fields[0], from, schema].filter((given) => given !== undefined).length > 1) {
    throw new Error('give only one of field:type arguments, --from and --schema');
  }
  if (schema !== undefined) return { kind: 'schema', className, file: schema, only, isOptional };
  if (only ?? isOptional) throw new Error(`--${only ? 'only' : 'optional'} needs --schema`);
  if (className === undefined) throw new Error('make needs a class name, as in castchain make OrderDto');
  return from === undefined ? { kind: 'arguments', className, fields } : { kind: 'sample', className, file: from };
}
