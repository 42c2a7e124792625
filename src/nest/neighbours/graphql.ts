import { isList, type AnyClass } from '../../chain/values.js';
import { optionalPackage } from './optional-package.js';

interface Argument {
  readonly index: number;
  readonly typeFn?: () => unknown;
  readonly options?: { readonly arrayDepth?: number };
}

interface Operation {
  readonly target: AnyClass;
  readonly methodName: string;
  readonly methodArgs?: readonly Argument[];
}

type Storage = Record<`get${'Queries' | 'Mutations' | 'Subscriptions'}Metadata`, () => Operation[]>;

export const isGraphqlType = (Class: AnyClass): boolean => Reflect.hasMetadata('graphql:class_type', Class);

/** The `type` of `@Args('items', { type: () => [Item] })`, and how many lists are around it. */
export function argumentTypeOf(Resolver: AnyClass, method: string, index: number): { Type: unknown; depth: number } {
  const argument = argumentsOf(Resolver, method)?.find((one) => one.index === index);
  let Type = argument?.typeFn?.();
  // Only a call of `typeFn` sets this.
  let depth = argument?.options?.arrayDepth ?? 0;
  for (; isList(Type); depth++) [Type] = Type;
  return { Type, depth };
}

/** Version 14 notes them on the resolver. Before that, they are known only once the schema is built. */
function argumentsOf(Resolver: AnyClass, method: string): readonly Argument[] | undefined {
  const noted = Reflect.getMetadata('graphql:args_type', Resolver, method) as Argument[] | undefined;
  if (noted) return noted;
  const storage = optionalPackage<{ TypeMetadataStorage: Storage }>('@nestjs/graphql')?.TypeMetadataStorage;
  return [storage?.getQueriesMetadata(), storage?.getMutationsMetadata(), storage?.getSubscriptionsMetadata()]
    .flatMap((operations) => operations ?? [])
    .findLast(
      ({ target, methodName }) =>
        methodName === method && (target === Resolver || Resolver.prototype instanceof target),
    )?.methodArgs;
}
