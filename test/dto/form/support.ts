import { Bool, defineDto, Dto, Integer, Optional, Trimmed } from 'castchain';
import { summary } from '../../support/cast.js';

/** The output, or the issues as `path: code`. */
export function submit(Class, form, options = {}) {
  const sent = typeof form === 'string' ? new URLSearchParams(form) : form;
  const { value, issues } = Class.schema({ form: true, ...options })['~standard'].validate(sent);
  return issues ? summary(issues) : value.toJSON();
}

export const Geo = defineDto({ lat: [Integer()] });
export const Address = defineDto({ city: [Trimmed()], zip: [Optional(), Integer()], geo: [Optional(), Dto(Geo)] });
export const Task = defineDto({ title: [Trimmed()], done: [Optional(), Bool()] });
