import { describe, expect, test } from 'vitest';
import { migrate } from './command.js';

const after = (text, more = {}) => migrate({ 'dto.ts': text, ...more }).files['dto.ts'];

const USER = `import { ApiProperty } from '@nestjs/swagger';
import { IsInt, IsOptional, IsString, Max, Min } from 'class-validator';

/** A user. */
export class UserDto {
  // The name to show.
  @ApiProperty({ example: 'Ada' })
  @IsString()
  @IsOptional() // Guests have none.
  name?: string;

  @Max(120 /* so far */) @IsInt() @Min(0) age!: number;
}
`;

const CONVERTED = `import { ApiProperty } from '@nestjs/swagger';
import { Assert, Integer, Nullable, Optional, Str } from 'castchain';

/** A user. */
export class UserDto {
  // The name to show.
  @ApiProperty({ example: 'Ada' })
  @Optional()
  @Nullable()
  @Str({ strict: true })
  // Guests have none.
  name?: string;

  /* so far */
  @Integer({ strict: true }) @Assert.Range({ min: 0, max: 120 }) age!: number;
}
`;

describe('the text of a file', () => {
  test('keeps comments, layout and other decorators', () => {
    expect(after(USER)).toBe(CONVERTED);
  });

  test.each([
    ['Windows line ends', (text) => text.replaceAll('\n', '\r\n')],
    ['tabs', (text) => text.replace(/^ {2}/gm, '\t')],
    ['a byte-order mark', (text) => `\uFEFF${text}`],
    ['double quotes and no semicolons', (text) => text.replaceAll("'", '"').replaceAll(';', '')],
  ])('keeps %s', (_, restyle) => {
    expect(after(restyle(USER))).toBe(restyle(CONVERTED));
  });

  test('does not change again', () => {
    const { files, stdout } = migrate({ 'dto.ts': CONVERTED });
    expect(files['dto.ts']).toBe(CONVERTED);
    expect(stdout).toBe('Found no class-validator or class-transformer classes. Nothing to change.\n');
  });

  test('takes decorators on computed keys, after export, and through a namespace or an alias', () => {
    const text = after(`import * as v from 'class-validator';
import { IsInt as Whole } from 'class-validator';
import { InputType } from '@nestjs/graphql';
enum Key { Port = 'PORT' }
export @InputType() class Env {
  @Whole() [Key.Port]!: number;
  @v.IsString() 'a.b'!: string;
}
`);
    expect(text).toBe(`import { Integer, Str } from 'castchain';
import { InputType } from '@nestjs/graphql';
enum Key { Port = 'PORT' }
export @InputType() class Env {
  @Integer({ strict: true }) [Key.Port]!: number;
  @Str({ strict: true }) 'a.b'!: string;
}
`);
  });
});

describe('imports', () => {
  test('take another name where theirs is in use', () => {
    const text = after(`import { Optional } from '@nestjs/common';
import { Field } from '@nestjs/graphql';
import { IsObject, IsOptional } from 'class-validator';
type Nullable<T> = T | null;
export class Input {
  @Field() @IsOptional() @IsObject() data?: Nullable<object>;
}
export class Service { constructor(@Optional() input: string) {} }
`);
    expect(text).toContain('Field as CastField,\n  Nullable as CastNullable,\n  Optional as CastOptional\n');
    expect(text).toContain('@Field() @CastOptional() @CastNullable() @CastField(Object, { strict: true }) data?:');
  });

  test('keep what a class that stays still needs, and use what is imported already', () => {
    const text = after(`import { Str as Text } from 'castchain';
import { IsInt, IsString } from 'class-validator';
export class Moves { @IsString() a!: string; }
export class Stays { @IsInt() b!: number; c?: string; }
`);
    expect(text).toBe(`import { Str as Text } from 'castchain';
import { IsInt } from 'class-validator';
export class Moves { @Text({ strict: true }) a!: string; }
export class Stays { @IsInt() b!: number; c?: string; }
`);
  });

  test('keep their comments', () => {
    const text = after(
      `import {\n  // checks go here\n  IsString,\n} from 'class-validator';\nclass A { @IsString() a!: string; }\n`,
    );
    expect(text).toMatch(/^\/\/ checks go here\nimport \{ Str \} from 'castchain';\n/);
  });
});

describe('the command', () => {
  test('prints a diff and changes nothing without --write', () => {
    const { files, stdout, exitCode } = migrate({ 'src/user.ts': USER }, 'src');
    expect([exitCode, files['src/user.ts']]).toEqual([0, USER]);
    expect(stdout).toMatch(/^--- a\/src\/user.ts\n\+\+\+ b\/src\/user.ts\n@@/);
    expect(stdout).toContain('\n-  @IsString()\n');
    expect(stdout).toContain('\nWould convert 1 of 1 class, in 1 file. Add --write to change the files.\n');
  });

  test.each([
    [['--write'], 'migrate needs files or folders, as in castchain migrate src'],
    [['.', '--wirte'], 'unknown option --wirte; did you mean "--write"?'],
    [['nowhere'], 'nowhere: no such file or directory'],
    [['package.json'], 'package.json: is not a TypeScript source file'],
  ])('refuses %j', (args, message) => {
    const { exitCode, stderr, files } = migrate({ 'user.ts': USER }, ...args);
    expect([exitCode, stderr, files['user.ts']]).toEqual([1, `castchain: ${message}\n`, USER]);
  });

  test('has help of its own', () => {
    expect(migrate({}, '--help').stdout).toContain('--implicit-conversion');
  });

  test('skips a file that it cannot read, and the classes that this mentions', () => {
    const { files, stdout } = migrate({ 'user.ts': USER, 'broken.ts': 'class Admin extends UserDto { ((( }' });
    expect(files['user.ts']).toBe(USER);
    expect(stdout).toMatch(/broken.ts: This file was skipped, as it cannot be read: Unexpected token/);
  });

  test('leaves dependencies and builds alone', () => {
    const { files } = migrate({ 'node_modules/a/index.ts': USER, 'dist/a.ts': USER, 'src/build/a.ts': USER });
    expect(Object.values(files)).toEqual([USER, USER, CONVERTED]);
  });

  test('ends with the set-up that the app needs', () => {
    const main = `import { ClassSerializerInterceptor, ValidationPipe } from '@nestjs/common';
import { options } from './options';
app.useGlobalPipes(new ValidationPipe(options));
app.useGlobalInterceptors(new ClassSerializerInterceptor(reflector));`;
    const options = 'export const options = { whitelist: true, forbidNonWhitelisted: true };';
    const dto = "import { IsEmail } from 'class-validator';\nclass A { @IsEmail() a!: string; }";
    expect(migrate({ 'main.ts': main, 'options.ts': options, 'a.ts': dto }).stdout.split('The app now needs:\n')[1])
      .toBe(`  1. CastModule in its root module. Until then, no route checks the converted classes.
       import { CastModule } from 'castchain/nest';
       @Module({ imports: [CastModule.forRoot({ unknownKeys: 'reject' })] })
  2. skipDtos around its old pipes and interceptors.
       import { skipDtos } from 'castchain/nest';
       main.ts:3: skipDtos(new ValidationPipe(...))
       main.ts:4: skipDtos(new ClassSerializerInterceptor(...))
  3. These packages.
       npm install castchain validator
       npm install --save-dev @types/validator
       Keep class-validator and class-transformer for the code that still uses them.
`);
  });

  test('names the routes whose rules CastModule would change', () => {
    const routes = `import { Body, UsePipes, ValidationPipe } from '@nestjs/common';
import { UserDto } from './user';
class Lenient extends ValidationPipe {}
class Routes {
  @UsePipes(new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true })) add(@Body() user: UserDto) {}
}`;
    const { stdout } = migrate({ 'routes.ts': routes, 'user.ts': USER });
    expect(stdout).toContain('CastModule.forRoot()');
    expect(stdout).toContain('routes.ts:3: skipDtos(new Lenient(...))');
    expect(stdout).toMatch(/@DtoOptions\(\{ unknownKeys: 'reject' \}\) on the classes .*\n +routes.ts:5\n/);
    expect(stdout).toContain('A look at routes that had no ValidationPipe.');
  });

  test('warns of implicit conversion that it was not told of', () => {
    const main = `import { ValidationPipe } from '@nestjs/common';
new ValidationPipe({ transformOptions: { enableImplicitConversion: true } });`;
    const run = (...flags) => migrate({ 'main.ts': main, 'user.ts': USER }, '.', ...flags).stdout;
    expect(run()).toContain(
      'main.ts:2: This pipe has enableImplicitConversion, but --implicit-conversion was not given.',
    );
    expect(run('--implicit-conversion')).not.toContain('was not given');
  });

  test('gives the lines of the files as they are once it has ended', () => {
    const text = `${USER}export class Stays {\n  @IsInt() a!: number;\n  b?: string;\n}\n`;
    const { files, stdout } = migrate({ 'dto.ts': text });
    const line = files['dto.ts'].split('\n').indexOf('  b?: string;') + 1;
    expect(stdout).toContain(
      `dto.ts:${line}: b would vanish from its output, having no decorator.\n      Add @Allow()`,
    );
  });
});
