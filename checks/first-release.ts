// What worked with the first release, taken from git history, works with the present build.
// npx tsx checks/first-release.ts FOLDER_OF_SWF_FILES...
import { mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { checkDocuments } from './first-release/documents.js';
import { checkPrograms } from './first-release/programs.js';
import { createProject } from './first-release/project.js';
import { corpusFolder } from './support/corpus.js';
import { FIRST_RELEASE, builtRevision } from './support/revision.js';

const folders = [corpusFolder(), ...process.argv.slice(3)];
const release = builtRevision(FIRST_RELEASE);
const scratch = mkdtempSync(resolve('out/first-release-'));
try {
  const then = createProject(join(scratch, 'then'), release);
  const now = createProject(join(scratch, 'now'), '.');
  checkPrograms(release, then, now);
  await checkDocuments(release, then, now, folders);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
