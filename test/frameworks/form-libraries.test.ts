import { fileURLToPath } from 'node:url';
import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { FieldApi, useForm as useTanStackForm } from '@tanstack/react-form';
import { ArrayOf, Assert, BaseDto, Integer, Optional, Trimmed } from 'castchain';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { useForm } from 'react-hook-form';
import ts from 'typescript';
import { describe, expect, test, vi } from 'vitest';
import { COMPILER_OPTIONS, ROOT } from '../docs/pages.js';

class TaskDto extends BaseDto {
  @Trimmed() @Assert.NotEmpty() title!: string;
}

class PlanDto extends BaseDto {
  @Optional() @Trimmed() @Assert.Email() email?: string;
  @Integer() hours!: number;
  @ArrayOf(TaskDto) tasks!: TaskDto[];
}

const schema = PlanDto.schema({ form: true }).withInput();
const defaultValues = { email: '', hours: 'many', tasks: [{ title: '' }] };
const cast = PlanDto.fromArray({ hours: 8, tasks: [{ title: 'Write' }] });

/** What a hook gives in a component. */
function rendered<Result>(useHook: () => Result): Result {
  let result: Result;
  renderToString(createElement(() => ((result = useHook()), null)));
  return result!;
}

test('both libraries compile with no cast, and a misspelt name does not', () => {
  const file = fileURLToPath(new URL('fixtures/form-libraries.ts', import.meta.url));
  const program = ts.createProgram([file], ts.convertCompilerOptionsFromJson(COMPILER_OPTIONS, ROOT).options);
  const errors = ts.getPreEmitDiagnostics(program, program.getSourceFile(file));
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '))).toEqual([]);
});

describe('react-hook-form', () => {
  async function submit(values) {
    const form = rendered(() => useForm({ resolver: standardSchemaResolver(schema), defaultValues: values }));
    const [onValid, onInvalid] = [vi.fn(), vi.fn()];
    await form.handleSubmit(onValid, onInvalid)();
    return { dto: onValid.mock.lastCall?.[0], errors: onInvalid.mock.lastCall?.[0] };
  }

  test('shows each issue at its input', async () => {
    const { dto, errors } = await submit(defaultValues);
    expect([dto, Object.keys(errors)]).toEqual([undefined, ['hours', 'tasks']]);
    expect(errors).toMatchObject({
      hours: { message: 'expected an integer' },
      tasks: [{ title: { message: 'must not be empty' } }],
    });
  });

  test('hands the instance to the submit handler', async () => {
    expect((await submit({ email: '', hours: '8', tasks: [{ title: ' Write ' }] })).dto).toStrictEqual(cast);
  });
});

test('TanStack Form shows each issue at its field, and submits once they are mended', async () => {
  const submitted = vi.fn();
  const form = rendered(() =>
    useTanStackForm({
      defaultValues,
      validators: { onChange: schema },
      onSubmit: ({ value }) => submitted(schema['~standard'].validate(value)),
    }),
  );
  const fields = ['email', 'hours', 'tasks[0].title'].map((name) => new FieldApi({ form, name }));
  for (const part of [form, ...fields]) part.mount();
  const messages = () => fields.map(({ state }) => state.meta.errors.map(({ message }) => message));

  await form.handleSubmit();
  expect(messages()).toEqual([[], ['expected an integer'], ['must not be empty']]);
  expect(submitted).not.toHaveBeenCalled();

  fields[1].handleChange('8');
  fields[2].handleChange(' Write ');
  await form.handleSubmit();
  expect(messages()).toEqual([[], [], []]);
  expect(submitted).toHaveBeenCalledExactlyOnceWith({ value: cast });
});
