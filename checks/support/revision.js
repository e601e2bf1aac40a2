// In JavaScript, so that the benchmarks can use it under plain Node.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';

/** The commit of the first release. */
export const FIRST_RELEASE = '8b5581b';

const git = (...args) => spawnSync('git', args, { encoding: 'utf8' });

const whyMissing = () => {
  const { status, stdout } = git('rev-parse', '--is-shallow-repository');
  if (status !== 0) return 'this needs git, and a clone of the repository';
  return stdout.trim() === 'true'
    ? 'this clone is shallow. Get the whole history with `git fetch --unshallow`'
    : 'it is not in the history of this clone';
};

/**
 * The folder of a git revision, built with today's dependencies. It is kept in out/revisions, from
 * where its imports reach the project's node_modules.
 */
export const builtRevision = (revision) => {
  const { status, stdout } = git('rev-parse', '--verify', '--quiet', `${revision}^{commit}`);
  if (status !== 0) throw new Error(`Cannot find the commit ${revision}: ${whyMissing()}.`);
  const commit = stdout.trim();
  const folder = resolve('out/revisions', commit);
  if (existsSync(folder)) return folder;

  // Built under another name, so that a build that was cut short is never taken for a whole one.
  mkdirSync('out/revisions', { recursive: true });
  const draft = mkdtempSync(`${folder}-`);
  try {
    const archive = execFileSync('git', ['archive', commit], { maxBuffer: Infinity });
    execFileSync('tar', ['-x', '-C', draft], { input: archive });
    execFileSync('npm', ['run', '--silent', 'build'], { cwd: draft, stdio: 'inherit' });
    renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
};
