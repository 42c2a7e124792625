import * as z from 'zod';
import { workloadsWith } from './zod.js';

export const workloads = workloadsWith((schema) => z.compile(schema, { strict: true }));
