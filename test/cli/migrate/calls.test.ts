import { describe, expect, test } from 'vitest';
import { convert, dataOf, typeErrorsIn } from './loaded.js';
import { CHECKS, CONDITIONS, PRELUDE, TRANSFORMS, TYPES } from './stacks.js';

describe('calls', () => {
  const CALLS = `
    class Inner { @IsInt() n!: number; }
    export class A { @IsInt() port!: number; @IsOptional() @IsObject() @ValidateNested() @Type(() => Inner) inner?: Inner; }
    class Env { @IsInt() port!: number; }
    class View { @Expose() port!: number; secret?: string; }
    const paths = (errors: any[]): unknown => errors.map((error) => [error.property, paths(error.children ?? [])]);

    export function pair(body: object) {
      const dto: A = plainToInstance(A, body);
      const problems = validateSync(dto, { whitelist: true, forbidNonWhitelisted: true });
      return problems.length > 0 ? paths(problems) : dto;
    }
    export const inline = async (body: object) => paths(await validate(plainToInstance(A, body)));
    export async function rejecting(body: object) {
      const dto = plainToInstance(A, body);
      try {
        await validateOrReject(dto);
      } catch (errors) {
        return paths(errors as any[]);
      }
      return dto.port;
    }
    export async function guarding(body: object) {
      try {
        await validateOrReject(plainToInstance(A, body));
        await validateOrReject(plainToInstance(A, { ...body, port: 2 }));
      } catch (errors) {
        return paths(errors as any[]);
      }
      return 'fine';
    }
    export function counting(body: object) {
      const dto = plainToInstance(A, body);
      return validateSync(dto).length;
    }
    function checked<T extends object>({ Class, body }: { Class: new () => T; body: object }) {
      const config = plainToInstance(Class, body, { enableImplicitConversion: true });
      if (validateSync(config).length > 0) return undefined;
      return config;
    }
    export const generic = (body: object) => checked({ Class: Env, body });
    export const view = (body: object) => plainToInstance(View, [body], { excludeExtraneousValues: true });
    export const literal = (body: object) => plainToInstance(View, { ...body }, { excludeExtraneousValues: true });
  `;

  test.each(['pair', 'inline', 'rejecting', 'guarding', 'counting', 'generic', 'view', 'literal'])(
    '%s gives the same',
    async (name) => {
      const { before, after, text } = convert(CALLS);
      expect(text).not.toContain('class-');
      for (const body of [{ port: 1 }, { port: '1' }, { port: 1, secret: 's' }, { port: 1, inner: { n: 'x' } }, {}]) {
        expect(dataOf(await after[name](body))).toEqual(dataOf(await before[name](body)));
      }
    },
  );

  test('and classes still type-check', () => {
    const classes = Object.keys(CHECKS).map(
      (check, index) => `@${check.replace('#', "{ message: 'm' }")} a${index}: any;`,
    );
    const shaped = [...CONDITIONS, ...TRANSFORMS, ...TYPES].map(
      (one, index) => `@${one} @IsString({ each: true }) b${index}: any;`,
    );
    const { text } = convert(`${CALLS}${PRELUDE}
      export class All { @Allow() mode: any; @Allow() last: any; @Allow() value: any; ${[...classes, ...shaped].join('\n')} }
      export class Paged { @IsInt() page: number = 1; }
      export class Patch extends PartialType(Paged) {}
      export class Rename extends PartialType(A) {}
      export const portOf = (dto: Rename): number | undefined => dto.port;`);
    expect(text).toContain('const { errors: dtoErrors } = castAndValidate(A, body);');
    expect(typeErrorsIn(text)).toEqual([]);
  });
});
