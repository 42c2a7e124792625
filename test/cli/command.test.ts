import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { writeAllOrNothing } from '../../src/cli/write.js';
import { createProject, type Project } from './project.js';

let project: Project;
beforeEach(() => void (project = createProject()));
afterEach(() => project.remove());

describe('make with fields', () => {
  it('writes one file per class', () => {
    const fields = ['id:int', 'note:?string', 'items:CheckoutItemDto[]', 'address:AddressDto'];
    expect(project.run('make', 'CheckoutOrderDto', ...fields)).toMatchObject({ exitCode: 0, stderr: '' });
    expect(project.list('src/dtos')).toEqual(['AddressDto.ts', 'CheckoutItemDto.ts', 'CheckoutOrderDto.ts']);
    expect(project.read('src/dtos/CheckoutOrderDto.ts')).toMatchInlineSnapshot(`
      "import { BaseDto, Dto, Integer, Nullable, Optional, PerItem, Str } from 'castchain';
      import { AddressDto } from './AddressDto.js';
      import { CheckoutItemDto } from './CheckoutItemDto.js';

      export class CheckoutOrderDto extends BaseDto {
        @Integer('exact')
        id!: number;

        @Optional()
        @Nullable()
        @Str()
        note?: string | null;

        @PerItem()
        @Dto(() => CheckoutItemDto)
        items!: CheckoutItemDto[];

        @Dto(() => AddressDto)
        address!: AddressDto;
      }
      "
    `);
  });

  it('keeps a usable name as written and maps any other', () => {
    project.run('make', 'PageDto', 'first_name:string', 'dc:title:string');
    expect(project.read('src/dtos/PageDto.ts')).toContain('{\n  @Str()\n  first_name!: string;');
    expect(project.read('src/dtos/PageDto.ts')).toContain("@MapTo('dc:title')\n  @Str()\n  dcTitle!: string;");
  });

  it('says what to change when it closes a cycle through a file that it keeps', () => {
    project.run('make', 'UserDto', 'profile:ProfileDto');
    const { stderr } = project.run('make', 'ProfileDto', 'user:UserDto', '--force');
    expect(stderr).toMatch(/^note: .*UserDto\.ts .* to InstanceType<typeof ProfileDto>\n$/);
    expect(project.read('src/dtos/ProfileDto.ts')).toContain('user!: InstanceType<typeof UserDto>;');
  });
});

describe('files that exist', () => {
  it('writes nothing without --force', () => {
    project.write('out/OrderDto.ts', 'mine');
    const outcome = project.run('make', 'OrderDto', 'address:AddressDto', '--dir', 'out');
    expect(outcome).toMatchObject({ exitCode: 1, stderr: expect.stringMatching(/OrderDto\.ts\. Add --force/) });
    expect([project.list('out'), project.read('out/OrderDto.ts')]).toEqual([['OrderDto.ts'], 'mine']);
  });

  it.each([
    ['fields', ['OrderDto', 'address:AddressDto']],
    ['a schema', ['--schema', 'schema.yaml']],
  ])('never empties a nested class, given %s', (_, args) => {
    project.write('schema.yaml', '{ OrderDto: { fields: { address: AddressDto } }, AddressDto: { fields: {} } }');
    for (const name of ['OrderDto', 'AddressDto']) project.write(`out/${name}.ts`, 'mine');
    expect(project.run('make', ...args, '--dir', 'out', '--force').stdout).toMatch(/^replaced .*\nkept .*\n$/);
    expect(project.list('out')).toEqual(['AddressDto.ts', 'OrderDto.ts']);
    expect(project.read('out/AddressDto.ts')).toBe('mine');
    expect(project.read('out/OrderDto.ts')).toContain('export class OrderDto');
  });

  it('replaces a link, not what it points to', () => {
    project.write('elsewhere.ts', 'mine');
    mkdirSync(join(project.root, 'out'));
    symlinkSync('../elsewhere.ts', join(project.root, 'out/OrderDto.ts'));
    expect(project.run('make', 'OrderDto', '--dir', 'out', '--force').exitCode).toBe(0);
    expect(project.read('elsewhere.ts')).toBe('mine');
  });

  it.each([
    ['out/orderdto.ts', 'only in case'],
    ['out/OrderDto.ts/inner', 'is a folder'],
    ['out', 'out: not a directory'],
  ])('stops at %s even with --force', (path, message) => {
    project.write(path, 'mine');
    expect(project.run('make', 'OrderDto', '--dir', 'out', '--force').stderr).toContain(message);
    expect(project.read(path)).toBe('mine');
  });

  it('puts everything back when a later write fails', () => {
    for (const name of ['A', 'C']) project.write(`out/${name}.ts`, 'mine');
    const files = [
      { fileName: 'A.ts', action: 'replaced', source: 'new' },
      { fileName: 'B.ts', action: 'created', source: 'new' },
      { fileName: 'C.ts', action: 'created', source: 'new' },
    ] as const;
    expect(() => writeAllOrNothing(join(project.root, 'out'), files)).toThrow('EEXIST');
    expect(project.list('out').map((name) => name + project.read(`out/${name}`))).toEqual(['A.tsmine', 'C.tsmine']);
  });

  it('removes the folders that it made when a write fails', () => {
    const file = { fileName: 'A.ts', action: 'created', source: '' } as const;
    expect(() => writeAllOrNothing(join(project.root, 'new/deep'), [file, file])).toThrow('EEXIST');
    expect(project.list()).toEqual([]);
  });
});

describe('the command line', () => {
  it('has help and a version', () => {
    const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
    expect(project.run('--version')).toEqual({ exitCode: 0, stdout: `${version}\n`, stderr: '' });
    expect(project.run('make', '--help')).toEqual({ exitCode: 0, stdout: expect.stringMatching(/Usage/), stderr: '' });
  });

  it.each([
    ['', 'no command given'],
    ['build', "unknown command 'build'"],
    ['make', 'needs a class name'],
    ['make A --forse', 'did you mean "--force"?'],
    ['make A --force=no', 'does not take an argument'],
    ['make A --dir', '--dir needs a path'],
    ['make A --dir=', '--dir needs a path'],
    ['make A --dir --force', '--dir needs a path'],
    ['make A --from a --from b', '--from is given twice'],
    ['make A id:int --from a', 'only one of'],
    ['make A --from a --schema b', 'only one of'],
    ['make A --from missing.json', 'missing.json: no such file'],
    ['make ../A', 'is not a class name'],
    ['make A/../../B', 'is not a class name'],
    ['make A\nB', "'A\\nB' is not a class name"],
    [`make ${'A'.repeat(300)}`, 'is not a class name'],
    ['make A b:../B', 'is not a type'],
    ['make BaseDto', 'belongs to castchain'],
    ['make A b:Map', 'belongs to a JavaScript global'],
    ['make Nul', 'belongs to a Windows device'],
    ['make A id', 'name:type'],
    ['make A id:', 'is not a type'],
    ['make A id?:int', 'put the ? before the type'],
    ['make A id:int,note:string', 'separate fields with spaces'],
    ['make A id:strng', 'did you mean "string"?'],
    ['make A id:int id:string', "'id' is given twice"],
    ['make ItemDto other:ITEMDto', 'differ only in case'],
  ])('refuses %j in one line and writes nothing', (line, message) => {
    const outcome = project.run(...line.split(' ').filter(Boolean));
    expect(outcome).toEqual({ exitCode: 1, stdout: '', stderr: expect.stringMatching(/^castchain: .+\n$/) });
    expect(outcome.stderr).toContain(message);
    expect(project.list()).toEqual([]);
  });
});
