import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { samplesIn } from './support/samples.js';

const samples = samplesIn('.');

describe('the samples in the docs', () => {
  // Inside the project, so that their imports resolve as those of a test do.
  let folder;
  beforeAll(() => {
    mkdirSync('out', { recursive: true });
    folder = mkdtempSync(resolve('out/docs-'));
    for (const { file, code } of samples) writeFileSync(join(folder, file), code);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  it.each(samples.map(({ title, file }) => [title, file]))('%s runs', async (_, file) => {
    await import(pathToFileURL(join(folder, file)).href);
  });

  it('pass a strict type check', () => {
    const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
    const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve('.'));
    const paths = samples.map(({ file }) => join(folder, file));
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
    expect(samples).not.toHaveLength(0);
    expect(ts.formatDiagnostics(faults, ts.createCompilerHost(options))).toBe('');
  }, 300_000);
});
