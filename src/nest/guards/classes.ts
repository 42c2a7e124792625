import type { AnyClass, DtoClass } from '../../chain/values.js';
import { dtoNameOf, isDtoClass } from '../../engine/declare/declarations.js';
import { planOf } from '../../engine/plan/plan.js';
import { itemClassOf } from '../input/lists.js';
import { exposedMembersOf, hasInputTransform, nestedTypesOf } from '../neighbours/class-transformer.js';
import { nestedFieldsOf, validatedFieldsOf, whitelistedFieldsOf } from '../neighbours/class-validator.js';
import { declaredFieldsOf, mappingOf } from '../neighbours/mapped-types.js';

/** What a half-finished migration has left in a parameter's class, or in those inside it. */
export interface Findings {
  /** Why input of this type would reach a handler unchecked. */
  fault: string | undefined;
  readonly warnings: string[];
  /** Without a `ValidationPipe`, nothing checks it. */
  needsClassValidator: boolean;
}

const NOTHING: Findings = { fault: undefined, warnings: [], needsClassValidator: false };
const known = new WeakMap<object, Findings>();

const isClass = (Type: unknown): Type is AnyClass => typeof Type === 'function' && Type.prototype !== undefined;

export function findingsOn(Type: unknown): Readonly<Findings> {
  const Root = itemClassOf(Type) ?? Type;
  if (!isClass(Root)) return NOTHING;
  const findings = known.get(Root) ?? inspect(Root);
  known.set(Root, findings);
  return findings;
}

function inspect(Root: AnyClass): Findings {
  const needsClassValidator = !isDtoClass(Root) && validatedFieldsOf(Root).length > 0;
  const findings: Findings = { fault: undefined, warnings: [], needsClassValidator };
  const classes = new Set([Root]);
  for (const Class of classes) {
    inspectMapping(Class, findings);
    const inner = isDtoClass(Class) ? inspectDto(Class, findings) : inspectOther(Class, findings);
    for (const Inner of inner) classes.add(Inner);
  }
  return findings;
}

function inspectMapping(Class: AnyClass, findings: Findings): void {
  const mapping = mappingOf(Class);
  if (!mapping) return;
  const { helper, sources, fields } = mapping;
  const made = `${Class.name} is made by Nest's ${helper}`;
  const advice =
    helper === 'DeepPartialType'
      ? 'Extend the source, with @DtoOptions({ deepPartial: true }).'
      : `Import ${helper} from 'castchain'.`;
  if (!sources) {
    findings.warnings.push(`${made}. If its source is a castchain class, those fields are NOT checked. ${advice}`);
    return;
  }
  const checked = isDtoClass(Class) ? declaredFieldsOf(Class) : validatedFieldsOf(Class);
  const lost = fields.filter((field) => !checked.includes(field));
  if (sources.length === 0 || (lost.length === 0 && checked.length > 0)) return;
  const from = [...new Set(sources.map(dtoNameOf))].join(' and ');
  const what = lost.length > 0 ? lost.join(', ') : 'its input';
  findings.fault ??= `${made} from the castchain class ${from}, so nothing checks ${what}. ${advice}`;
}

/** Gives the classes inside it. */
function inspectDto(Class: DtoClass, { warnings }: Findings): AnyClass[] {
  const { className, fields } = planOf(Class);
  const names = fields.map(({ name }) => name);
  const unfilled = [...new Set([...whitelistedFieldsOf(Class), ...exposedMembersOf(Class)])].filter(
    (name) => !names.includes(name),
  );
  if (unfilled.length > 0) {
    warnings.push(
      `${className} has fields of class-validator or class-transformer, which castchain will neither fill nor write: ` +
        `${unfilled.join(', ')}. Give them castchain decorators.`,
    );
  }
  const validated = validatedFieldsOf(Class);
  const doubled = names.filter((name) => validated.includes(name) || hasInputTransform(Class, name));
  if (doubled.length > 0) {
    warnings.push(
      `${className} has decorators of class-validator or class-transformer, which castchain does not run, on: ` +
        `${doubled.join(', ')}. Replace them with castchain's.`,
    );
  }
  return fields.flatMap(({ holds }) => holds.map(({ type }): unknown => type).filter(isClass));
}

/** Gives the classes that class-validator would check inside it. */
function inspectOther(Class: AnyClass, findings: Findings): AnyClass[] {
  // A transform may cast the value itself.
  const fields = nestedFieldsOf(Class).filter((field) => !hasInputTransform(Class, field));
  return fields.flatMap((field) => {
    const reflected: unknown = Reflect.getMetadata('design:type', Class.prototype as object, field);
    const declared = nestedTypesOf(Class, field);
    const nested = (declared.length > 0 ? declared : [reflected]).filter(isClass);
    for (const Dto of nested.filter(isDtoClass)) {
      const validated = validatedFieldsOf(Dto);
      if (declaredFieldsOf(Dto).every((name) => validated.includes(name))) continue;
      findings.fault ??=
        `${Class.name}.${field} holds the castchain class ${dtoNameOf(Dto)}, which @ValidateNested cannot check. ` +
        `Move ${Class.name} to castchain too.`;
    }
    return nested.filter((one) => !isDtoClass(one));
  });
}
