import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { samplesIn } from '../../test/support/samples.js';
import type { Project } from './project.js';
import { report } from './report.js';

const ARGUMENTS: Readonly<Record<string, string[]>> = {
  // It reads what share-shape.ts wrote.
  'rewrite-urls.ts': ['out/importer.swf', 'out/moved.swf', 'library', 'shelf'],
  'fuzz-swf-parser.ts': ['20'],
};

/** What a seed generates is not promised. */
const OUTPUT_MAY_CHANGE = ['fuzz-swf-parser.ts'];

/** The release's doc samples, examples and type tests compile, and the first two run. */
export const checkPrograms = (release: string, then: Project, now: Project): void => {
  const samples = samplesIn(release);
  for (const { file, code } of samples) writeFileSync(join(now.folder, file), code);
  const examples = readdirSync(join(release, 'examples'))
    .filter((name) => name.endsWith('.ts'))
    .sort((a, b) => Number(a in ARGUMENTS) - Number(b in ARGUMENTS));

  // Ours is compiled against the release too, to prove that what it pins was true then.
  const programs = [...examples, 'user-program.ts', 'released-program.ts'];
  for (const { folder } of [then, now]) {
    cpSync(join(release, 'examples'), folder, { recursive: true });
    cpSync(join(release, 'test/movie/types/user-program.ts'), join(folder, 'user-program.ts'));
    cpSync('test/movie/types/released-program.ts', join(folder, 'released-program.ts'));
  }
  report('Compilations without an error', [
    ['against the release', then.compile(programs).join('\n') || undefined],
    [
      'against the build',
      now.compile([...programs, ...samples.map(({ file }) => file)]).join('\n') || undefined,
    ],
  ]);

  report(
    'Doc samples that run',
    samples.map(({ title, file }) => [title, now.run(file).failure]),
  );

  const faultOf = (name: string): string | undefined => {
    const args = ARGUMENTS[name] ?? [];
    const { output, failure } = now.run(name, ...args);
    if (failure !== undefined || OUTPUT_MAY_CHANGE.includes(name)) return failure;
    const before = then.run(name, ...args).output;
    return output === before ? undefined : `it printed\n${before}and now prints\n${output}`;
  };
  report(
    'Examples that run as they did',
    examples.map((name) => [name, faultOf(name)]),
  );
};
