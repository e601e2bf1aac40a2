// npm run check [NAME] [-- ARGUMENTS]: runs one check, or all. They use the build as it stands.
import { existsSync, statSync } from 'node:fs';
import { runJobs } from './jobs.js';
import { CHECKS, type Check, type Folder } from './list.js';

const FOLDERS: Readonly<Record<Folder, string>> = {
  CORPUS: process.env.CORPUS || '../shared/corpus',
  WILD: process.env.WILD || '../shared/wild',
};

const stop = (message: string): never => {
  console.error(message);
  process.exit(2);
};

const width = Math.max(...CHECKS.map(({ name }) => name.length));
const listing = CHECKS.map(({ name, claim }) => `  ${name.padEnd(width)}  ${claim}`)
  .sort()
  .join('\n');

const [wanted, ...given] = process.argv.slice(2);
if (wanted === 'list') {
  console.log(listing);
  process.exit(0);
}

const chosen = CHECKS.filter(({ name }) => wanted === undefined || name === wanted);
if (chosen.length === 0)
  stop(`There is no check named ${wanted}. These are the checks:\n${listing}`);
if (!existsSync('dist')) stop('There is no build. Run `npm run build` first.');

/** Arguments that start with a folder stand in for CORPUS and WILD too. */
const givesFolders =
  given.length > 0 && statSync(given[0]!, { throwIfNoEntry: false })?.isDirectory();

const pathOf = (folder: Folder): string =>
  existsSync(FOLDERS[folder])
    ? FOLDERS[folder]
    : stop(`There is no folder of movies at ${FOLDERS[folder]}; set ${folder}.`);

const commandOf = ({ name, command, folders = [], usual = [] }: Check): string[] => [
  ...(command ?? ['tsx', `checks/${name}.ts`]),
  ...(givesFolders ? [] : folders.map(pathOf)),
  ...(given.length > 0 ? given : usual),
];

const failed = await runJobs(chosen.map((check) => ({ ...check, command: commandOf(check) })));
if (failed.length > 0) {
  console.error(`\n${failed.length} of ${chosen.length} failed: ${failed.join(', ')}`);
  process.exitCode = 1;
} else if (chosen.length > 1) console.log(`\nAll ${chosen.length} checks passed.`);
