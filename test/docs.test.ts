import { Console } from 'node:console';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { PassThrough } from 'node:stream';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import * as combinators from '../src/combinators/index.js';
import { sampleFiles, writeFiles } from './docs/files.js';
import { OUTCOMES } from './docs/outcomes.js';
import { blocksIn, samplesIn } from './support/samples.js';

// test/cli/fuzzing/persistent.test.ts runs the loop that waits for standard input.
const samples = samplesIn('.', ['ts', 'js']).filter(({ code }) => !code.includes('process.stdin'));
const isRecipe = ({ page }) => page.endsWith('cookbook.md');

describe('the samples in the docs', () => {
  const home = process.cwd();
  // Inside the project, so that their imports resolve as those of a test do.
  let scratch;
  const pathOf = ({ file }) => join(scratch, file.replace('.', '-'), file);
  beforeAll(() => {
    mkdirSync('out', { recursive: true });
    scratch = mkdtempSync(resolve('out/docs-'));
    const files = sampleFiles();
    for (const sample of samples) {
      const opened = /node:fs|from '\.\//.test(sample.code) ? files : {};
      writeFiles(dirname(pathOf(sample)), { ...opened, [sample.file]: sample.code });
    }
  });
  afterEach(() => {
    process.chdir(home);
    vi.unstubAllGlobals();
  });
  afterAll(() => rmSync(scratch, { recursive: true }));

  it.each(samples.map((sample) => [sample.title, sample]))('%s runs', async (_, sample) => {
    const [stdout, stderr] = [new PassThrough(), new PassThrough()];
    vi.stubGlobal('console', new Console({ stdout, stderr }));
    process.chdir(dirname(pathOf(sample)));
    await import(pathToFileURL(pathOf(sample)).href);
    expect(String(stderr.read() ?? '')).toBe('');
    if (isRecipe(sample)) OUTCOMES[sample.heading]('.', String(stdout.read()));
  });

  it('do every job that has an outcome', () => {
    expect(samples.filter(isRecipe).map(({ heading }) => heading)).toEqual(Object.keys(OUTCOMES));
  });

  it('leave no block of code that nothing runs', () => {
    // checks/package.ts builds a project of the named files, and the Python loop is run as the other.
    const isRun = ({ language, name, heading }) =>
      name
        ? heading.startsWith('Use it ')
        : ['ts', 'js', 'sh', 'python', 'text', 'json'].includes(language);
    const notRun = blocksIn('.').filter((block) => !isRun(block));
    expect(notRun.map(({ title }) => title)).toEqual([]);
  });

  it('use every export of the combinators', () => {
    const { code } = samples.find(({ page }) => page.endsWith('combinator-examples.md'));
    const used = code.replace(/\/\/.*/g, '').match(/(?<=\bc\.)\w+/g);
    expect(Object.keys(combinators).filter((name) => !used.includes(name))).toEqual([]);
  });

  it('pass a strict type check', () => {
    const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
    const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve('.'));
    const paths = samples.filter(({ language }) => language === 'ts').map(pathOf);
    const program = ts.createProgram(paths, {
      ...options,
      noEmit: true,
      declaration: false,
      rootDir: undefined,
      // Users' projects seldom have these two.
      noUncheckedIndexedAccess: false,
      verbatimModuleSyntax: false,
      paths: {
        ...options.paths,
        'swf-codec': [resolve('src/index.ts')],
        'swf-codec/*': [resolve('src/*/index.ts')],
      },
    });
    const faults = paths
      .map((path) => program.getSourceFile(path))
      .flatMap((source) => [
        ...program.getSyntacticDiagnostics(source),
        ...program.getSemanticDiagnostics(source),
      ]);
    expect(paths).not.toHaveLength(0);
    expect(ts.formatDiagnostics(faults, ts.createCompilerHost(options))).toBe('');
  }, 300_000);
});
