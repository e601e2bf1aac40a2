import { resolve } from 'node:path';
import ts from 'typescript';
import { beforeAll, expect, it } from 'vitest';
import { unexplained } from '../../support/mistakes.js';

const PROGRAMS = [
  'test/movie/types/user-program.ts',
  'test/movie/types/released-program.ts',
  'examples/custom-tag.ts',
  'examples/rewrite-urls.ts',
  'examples/share-shape.ts',
];
const MISTAKES = 'test/movie/types/mistakes.ts';

let program;
beforeAll(() => {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve('.'));
  const paths = [...PROGRAMS, MISTAKES].map((path) => resolve(path));
  program = ts.createProgram(paths, {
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
});

it("a user's strict programs compile, but for the lines that must not", () => {
  const faults = PROGRAMS.map((path) => program.getSourceFile(resolve(path))).flatMap((source) => [
    ...program.getSyntacticDiagnostics(source),
    ...program.getSemanticDiagnostics(source),
  ]);
  expect(ts.formatDiagnostics(faults, ts.createCompilerHost({}))).toBe('');
}, 300_000);

it('the first line of an error names its cause', () => {
  expect(unexplained(program, resolve(MISTAKES))).toEqual([]);
}, 300_000);
