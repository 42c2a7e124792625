export const DEFAULT_DIR = 'src/dtos';

export const HELP = `Writes DTO classes, one file each.

Usage:
  castchain make <Class> [field:type ...]
  castchain make <Class> --from <sample.json>
  castchain make [Class] --schema <file>

Types:
  string int float bool bigint date secret array any, or a class name
  type[]   a list
  ?type    may be absent or null

Options:
  --from <file>     infer the classes from a JSON payload
  --schema <file>   read the classes from JSON or YAML
  --dir <folder>    where to write (default: ${DEFAULT_DIR})
  -f, --force       replace files that exist
  -h, --help        show this text
  -v, --version     show the version

Example:
  castchain make CheckoutOrderDto id:int 'note:?string' 'items:CheckoutItemDto[]' address:AddressDto
`;
