import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, vi } from 'vitest';
import { run } from '../../src/cli/program.js';

/** Runs each test in an empty folder, and the command in the test's own process, which is far faster. */
export const inProcess = () => {
  const home = process.cwd();
  let folder;
  beforeEach(() => process.chdir((folder = mkdtempSync(join(tmpdir(), 'swf-codec-')))));
  afterEach(() => {
    process.chdir(home);
    rmSync(folder, { recursive: true });
  });
  return {
    read: (name) => new Uint8Array(readFileSync(name)),
    write: (name, content) => {
      mkdirSync(dirname(name), { recursive: true });
      writeFileSync(name, content);
    },
    run: async (line) => {
      const spies = [process.stdout, process.stderr].map((stream) =>
        vi.spyOn(stream, 'write').mockReturnValue(true),
      );
      await run(line.split(' '));
      const [stdout, stderr] = spies.map(({ mock }) => mock.calls.map(([text]) => text).join(''));
      const status = process.exitCode ?? 0;
      for (const spy of spies) spy.mockRestore();
      process.exitCode = undefined;
      return { status, stdout, stderr };
    },
  };
};
