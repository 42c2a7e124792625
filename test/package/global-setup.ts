import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { pack } from './support/checkout.js';
import { installProject, makeScratch, removeScratch } from './support/project.js';

declare module 'vitest' {
  interface ProvidedContext {
    /** The absolute path of what `npm pack` made. */
    tarball: string;
    /** A project that has installed the tarball and nothing else. Tests add files under names of their own. */
    consumer: string;
  }
}

export default async function setup(project: TestProject): Promise<() => void> {
  const scratch = makeScratch();
  try {
    const tarball = await pack(scratch);
    const consumer = join(scratch, 'consumer');
    await installProject(consumer, [tarball]);
    project.provide('tarball', tarball);
    project.provide('consumer', consumer);
  } catch (error) {
    removeScratch(scratch);
    throw error;
  }
  return () => removeScratch(scratch);
}
