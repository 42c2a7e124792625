import type { AnyClass } from '../../chain/values.js';

interface Rule {
  readonly propertyName: string;
  readonly type: string;
}

interface Storage {
  getTargetValidationMetadatas(Class: AnyClass, schema: undefined, always: boolean, strictGroups: boolean): Rule[];
}

/** Inherited ones too. class-validator keeps its decorators on the global object, so it need not be loaded to ask. */
function rulesOf(Class: AnyClass): Rule[] {
  const storage = Reflect.get(globalThis, 'classValidatorMetadataStorage') as Storage | undefined;
  return storage?.getTargetValidationMetadatas(Class, undefined, false, false) ?? [];
}

function fieldsWith(Class: AnyClass, isWanted: (type: string) => boolean): string[] {
  return [...new Set(rulesOf(Class).flatMap(({ type, propertyName }) => (isWanted(type) ? propertyName : [])))];
}

/** The fields with any decorator of class-validator, which are those that `whitelist` keeps. */
export const whitelistedFieldsOf = (Class: AnyClass) => fieldsWith(Class, () => true);

/** `IsOptional`, `ValidateIf` and `Allow` check nothing. */
export const validatedFieldsOf = (Class: AnyClass) =>
  fieldsWith(Class, (type) => type !== 'conditionalValidation' && type !== 'whitelistValidation');

export const nestedFieldsOf = (Class: AnyClass) => fieldsWith(Class, (type) => type === 'nestedValidation');
