import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

const PROGRAMS = [
  'test/movie/types/user-program.ts',
  'examples/custom-tag.ts',
  'examples/rewrite-urls.ts',
  'examples/share-shape.ts',
].map((path) => resolve(path));

it("a user's strict programs compile, but for the lines that must not", () => {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve('.'));
  const program = ts.createProgram(PROGRAMS, {
    ...options,
    noEmit: true,
    declaration: false,
    rootDir: undefined,
    paths: {
      ...options.paths,
      'swf-codec': [resolve('src/index.ts')],
      'swf-codec/*': [resolve('src/*/index.ts')],
    },
  });
  const faults = PROGRAMS.map((path) => program.getSourceFile(path)).flatMap((source) => [
    ...program.getSyntacticDiagnostics(source),
    ...program.getSemanticDiagnostics(source),
  ]);
  expect(ts.formatDiagnostics(faults, ts.createCompilerHost(options))).toBe('');
}, 300_000);
