import type * as t from '@babel/types';
import { object } from '../edit/code.js';
import { OLD_LIBRARIES } from '../read/libraries.js';
import { is, parentOf, textOf } from '../source/ast.js';
import { placeOf, type Outcome } from './outcome.js';

/** The options of `ValidationPipe` that shape its errors. */
const ERROR_OPTIONS = ['exceptionFactory', 'errorHttpStatusCode', 'disableErrorMessages'];

/** What the app needs before it runs the converted classes. */
export function setupLines(outcome: Outcome): string[] {
  const steps = [...nestSteps(outcome), packageStep(outcome)];
  return [
    'The app now needs:',
    ...steps.flatMap(([title, ...lines], index) => [
      `  ${index + 1}. ${title}`,
      ...lines.map((line) => `       ${line}`),
    ]),
  ];
}

function nestSteps(outcome: Outcome): string[][] {
  const { found, plan } = outcome;
  const { pipes, serializers, swaggerSetups, listBodies } = found.app;
  const isUsed = plan.converted.some((read) => found.classes.get(read)?.some(({ use }) => use === 'input'));
  const isNest =
    isUsed || pipes.length + serializers.length > 0 || found.files.some(({ text }) => text.includes('@nestjs/'));
  const global = pipes.filter(({ isGlobal }) => isGlobal);
  const deciding = global.length > 0 ? global : pipes;
  const rejecting = pipes.filter(({ options }) => options?.whitelist && options.forbidNonWhitelisted);
  const rejects = rejecting.some(({ isGlobal }) => isGlobal) || (pipes.length > 0 && rejecting.length === pipes.length);
  const unknown = pipes.filter(({ options }) => !options);
  const shaping = deciding.filter(({ options }) => ERROR_OPTIONS.some((name) => options?.[name]));
  const places = (nodes: readonly t.Node[], advice: string) =>
    nodes.map((node) => `${placeOf(node, outcome)}: ${advice}`);
  const pipePlaces = (some: typeof pipes) => some.map(({ node }) => placeOf(node, outcome));
  const wrapped = [
    ...[...pipes.map(({ node }) => node), ...serializers].map(
      (node) => `${placeOf(node, outcome)}: skipDtos(new ${nameInUse(node)}(...))`,
    ),
    ...places(found.ownPipes, 'skipDtos(...) around each instance of this pipe'),
  ];
  const steps = [
    [
      `CastModule in its root module${isNest ? '' : ', if it is a NestJS app'}. Until then, no route checks the converted classes.`,
      "import { CastModule } from 'castchain/nest';",
      `@Module({ imports: [CastModule.forRoot(${object(rejects && "unknownKeys: 'reject'") ?? ''})] })`,
    ],
    wrapped.length > 0 && [
      'skipDtos around its old pipes and interceptors.',
      "import { skipDtos } from 'castchain/nest';",
      ...wrapped,
    ],
    !rejects &&
      rejecting.length > 0 && [
        "@DtoOptions({ unknownKeys: 'reject' }) on the classes behind these pipes, which have forbidNonWhitelisted.",
        ...pipePlaces(rejecting),
      ],
    unknown.length > 0 && [
      "A look at these pipes, whose options cannot be read. For forbidNonWhitelisted, set unknownKeys: 'reject'.",
      ...pipePlaces(unknown),
    ],
    listBodies.length > 0 && [
      'ListBody on the routes that take an array. ValidationPipe never checked those, and CastModule does not start with them.',
      ...places(listBodies, '@ListBody(ItemDto) in place of @Body()'),
    ],
    shaping.length > 0 && [
      'Its own error responses. Give CastModule.forRoot an exceptionFactory(issues) that does what these options do.',
      ...pipePlaces(shaping),
    ],
    swaggerSetups.length > 0 && [
      'describeDtos, so that Swagger shows the rules of the converted classes.',
      "import { describeDtos } from 'castchain/nest';",
      ...places(swaggerSetups, 'describeDtos(app), before SwaggerModule.createDocument'),
    ],
    isUsed && global.length === 0 && ['A look at routes that had no ValidationPipe. CastModule checks every route.'],
    isUsed &&
      found.app.whitelists !== 'always' && [
        'A look at routes that read keys which their class does not declare. With no whitelist those arrived, and now they are dropped.',
      ],
    isUsed &&
      deciding.some(({ options }) => options && !options.transform) && [
        'A look at routes whose pipe has no `transform: true`. They now get the instance, with its defaults and conversions.',
      ],
  ];
  return steps.filter((step) => step !== false);
}

/** Where the app extends a pipe or an interceptor, it makes instances of its own class. */
function nameInUse(node: t.Node): string {
  const parent = parentOf(node);
  return textOf((is(parent, 'ClassDeclaration') && parent.id) || node);
}

function packageStep({ changes, found }: Outcome): string[] {
  const texts = found.files.map(({ path, text }) => changes.find((change) => change.path === path)?.after ?? text);
  const imports = (name: string) => texts.some((text) => new RegExp(`['"]${name}['"/]`).test(text));
  const needsValidator = changes.some(({ after }) => after.includes('castchain/checks'));
  const { pipes, serializers } = found.app;
  const kept = OLD_LIBRARIES.filter((name) => imports(name) || pipes.length + serializers.length > 0);
  const unused = OLD_LIBRARIES.filter((name) => !kept.includes(name));
  return [
    'These packages.',
    `npm install castchain${needsValidator ? ' validator' : ''}`,
    ...(needsValidator ? ['npm install --save-dev @types/validator'] : []),
    ...(kept.length > 0
      ? [`Keep ${kept.join(' and ')} for the code that still uses ${kept.length > 1 ? 'them' : 'it'}.`]
      : []),
    ...(unused.length > 0 ? [`No file imports ${unused.join(' or ')} any more.`] : []),
  ];
}
