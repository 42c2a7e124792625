import { realpathSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { planMigration } from './convert/plan.js';
import { changesOf } from './edit/apply.js';
import { writeChanges } from './edit/write.js';
import { MIGRATE_HELP, parseMigrate } from './options.js';
import { survey } from './read/survey.js';
import { report } from './report/report.js';
import { Project } from './source/project.js';

/** Runs `castchain migrate`, and gives what it prints. */
export function migrate(args: readonly string[], cwd: string): string {
  const command = parseMigrate(args);
  if (command === 'help') return MIGRATE_HELP;
  const folder = realpathSync(cwd);
  const show = (path: string) => relative(folder, path).replaceAll(sep, '/');
  const project = new Project(command.targets, folder);
  const found = survey(project);
  const plan = planMigration(found, project, command.isImplicit);
  const changes = changesOf(plan.edits);
  if (command.writes) writeChanges(changes, show);
  return report({ command, project, found, plan, changes, show });
}
