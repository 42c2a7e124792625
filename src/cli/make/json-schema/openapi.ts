import { asWord } from '../class-names.js';
import type { Documents } from './documents.js';
import type { Node } from './node.js';

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query'];

export type Body = readonly [name: string, schema: Node];

export function isOpenApi(document: Node): boolean {
  return (document.at('openapi') ?? document.at('swagger')) !== undefined;
}

/** The bodies of requests and responses, each with a name. */
export function bodiesOf(documents: Documents): Body[] {
  const { main } = documents;
  const followed = (node: Node | undefined) => node && documents.followed(node);
  const bodyAt = (name: string, node: Node | undefined): Body[] => {
    const schema = schemaIn(followed(node));
    return schema ? [[name, schema]] : [];
  };
  const shared = (section: Node | undefined, ending: string) =>
    (followed(section)?.entries() ?? []).flatMap(([key, node]) => bodyAt(endingIn(ending, asWord(key)), node));

  const items = ['paths', 'webhooks'].flatMap((section) => followed(main.at(section))?.entries() ?? []);
  const ofOperations = items.flatMap(([path, item]) =>
    METHODS.flatMap((method) => {
      const holder = documents.followed(item);
      const operation = holder.isReference ? holder : followed(holder.at(method));
      const id = operation?.at('operationId')?.value;
      const name = asWord(typeof id === 'string' ? id : `${method} ${path}`);
      // Swagger 2.0 has the body among the parameters.
      const parameter = operation
        ?.at('parameters')
        ?.children()
        .find((node) => followed(node)?.at('in')?.value === 'body');
      if (operation?.isReference) return bodyAt(name, operation);
      const responses = operation?.at('responses')?.entries() ?? [];
      const usual = responses.find(([status]) => status.startsWith('2'))?.[0];
      return [
        ...bodyAt(`${name}Request`, operation?.at('requestBody') ?? parameter),
        ...responses.flatMap(([status, node]) =>
          bodyAt(`${name}${status === usual ? '' : asWord(status)}Response`, node),
        ),
      ];
    }),
  );
  const components = documents.followed(main.at('components') ?? main);
  return [
    ...shared(components.at('requestBodies'), 'Request'),
    ...shared(components.at('responses'), 'Response'),
    ...ofOperations,
  ];
}

function schemaIn(body: Node | undefined): Node | undefined {
  // Such a reference is broken, which is reported if this body is wanted.
  if (body?.isReference) return body;
  const media = body?.at('content')?.entries() ?? [];
  const ofType = (pattern: RegExp) => media.find(([type]) => pattern.test(type))?.[1];
  return (ofType(/json|\*/) ?? ofType(/urlencoded/) ?? body)?.at('schema');
}

function endingIn(ending: string, name: string): string {
  return name.endsWith(ending) ? name : name + ending;
}
