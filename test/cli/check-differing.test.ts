import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { checkCommand } from '../../src/cli/commands/check.js';
import * as codec from '../../src/movie/codec.js';
import { swf } from './samples.js';

it('check names a file that comes back different, and exits 1', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'swf-codec-'));
  const file = swf({ compression: 'none' });
  file[16] = 12;
  writeFileSync(join(folder, 'a.swf'), file);
  // No file is known to come back different, so this encoder has a fault: it loses the frame rate.
  const { encodeMovie } = codec;
  const encode = vi
    .spyOn(codec, 'encodeMovie')
    .mockImplementation((movie) => encodeMovie({ ...movie, frameRate: 0 }));
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  onTestFinished(() => {
    encode.mockRestore();
    write.mockRestore();
    process.exitCode = undefined;
    rmSync(folder, { recursive: true });
  });
  await checkCommand().parseAsync([folder], { from: 'user' });
  const printed = write.mock.calls.map(([text]) => text).join('');
  expect(printed).toContain('a.swf: differs from byte 16 of the inflated file');
  expect(printed).toContain('0 of 1 file exact');
  expect(process.exitCode).toBe(1);
});
