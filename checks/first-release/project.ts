import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';

const TIME_LIMIT_MS = 300_000;

/** A user's project, which reaches a build only through the package's entries. */
export interface Project {
  readonly folder: string;
  /** Compiles files strictly, with declarations, and gives the errors. */
  compile(files: readonly string[]): string[];
  /** Runs a compiled file. `failure` is what it said, if it failed. */
  run(file: string, ...args: string[]): { output: string; failure?: string };
  load<Entry>(entry: string): Promise<Entry>;
}

/** Makes a project in a folder below ours, whose dependencies it shares, with a build installed. */
export const createProject = (folder: string, checkout: string): Project => {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  // A copy, since through a link the compiler would also see the files behind the entries.
  for (const part of ['package.json', 'dist']) {
    cpSync(join(checkout, part), join(folder, 'node_modules/swf-codec', part), { recursive: true });
  }
  const options: ts.CompilerOptions = {
    strict: true,
    declaration: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
  };
  const host = ts.createCompilerHost(options);
  return {
    folder,
    compile: (files) => {
      const program = ts.createProgram(
        files.map((file) => join(folder, file)),
        options,
        host,
      );
      const faults = [...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics];
      return [...new Set(faults.map((fault) => ts.formatDiagnostic(fault, host).trim()))];
    },
    run: (file, ...args) => {
      const { status, stdout, stderr, error } = spawnSync(
        process.execPath,
        [file.replace(/\.ts$/, '.js'), ...args],
        { cwd: folder, encoding: 'utf8', timeout: TIME_LIMIT_MS },
      );
      const output = stdout.replaceAll(folder, '.');
      return status === 0 ? { output } : { output, failure: error?.message ?? stdout + stderr };
    },
    load: (entry) => import(pathToFileURL(createRequire(`${folder}/`).resolve(entry)).href),
  };
};
