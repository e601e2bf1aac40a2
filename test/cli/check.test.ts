import { execFile, execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { firstDifference } from '../../src/cli/round-trip.js';
import { swf } from './samples.js';
import { commandLine } from './support.js';

const cli = commandLine();

describe('check', () => {
  it('searches folders by extension and signature, and prints the totals', () => {
    const raw = [900, 9].map((code) => ({ type: 'Unknown', code, data: new Uint8Array(1) }));
    cli.write('in/a.SWF', swf({ tags: [{ type: 'DefineSprite', id: 1, tags: raw }] }));
    cli.write('in/deep/b.gfx', swf({ scaleform: true, compression: 'zlib' }));
    cli.write('in/deep/cached', swf({ compression: 'lzma' }));
    cli.write('in/notes.txt', 'no movie');
    symlinkSync('..', cli.path('in/deep/loop'));
    expect(cli.run(['check', 'in'])).toMatchObject({
      status: 0,
      stderr: '',
      stdout:
        '3 of 3 files exact, 0 differing, 0 unreadable\n' +
        '13 tags: 11 typed, 1 Unknown, 1 Malformed\n' +
        '1 of 1 zlib file identical as whole files (100.0%)\n' +
        '1 of 1 lzma file identical as whole files (100.0%)\n',
    });
  });

  it('takes another compressed stream of the same body as exact, but not as identical', () => {
    const plain = swf();
    const stream = deflateSync(plain.subarray(8), { level: 0, finishFlush: 3 });
    const closed = Buffer.concat([
      stream,
      Buffer.from([3, 0]),
      deflateSync(plain.subarray(8)).subarray(-4),
    ]);
    const file = Buffer.concat([Buffer.from('C'), plain.subarray(1, 8), closed]);
    const { status, stdout } = cli.run(['check', '--json', '-'], file);
    expect(status).toBe(0);
    expect(JSON.parse(stdout).compressed.zlib).toEqual({ total: 1, identical: 0 });
  });

  it('names a damaged stream, as `info` and `validate` do', () => {
    const file = swf({ compression: 'zlib' });
    file[file.length - 1] ^= 1;
    cli.write('a.swf', file);
    const { status, stdout } = cli.run(['check', 'a.swf']);
    expect(status).toBe(1);
    expect(stdout).toContain('damaged a.swf: the compressed stream has a wrong checksum\n');
    expect(stdout).toContain('0 unreadable; 1 with a damaged stream\n');
    expect(cli.run(['info', 'a.swf']).stdout).toMatch(
      /^Damage +the compressed stream has a wrong/m,
    );
    expect(cli.run(['validate', 'a.swf']).stdout).toContain('[malformed-tag: wrong-checksum]');
  });

  it('passes a stream that lacks only its ending, and says so', () => {
    const { status, stdout } = cli.run(['check', '-'], swf({ compression: 'zlib' }).slice(0, -2));
    expect(status).toBe(0);
    expect(stdout).toContain('is cut short, after the whole movie');
  });

  it('names an unreadable file, goes on, and exits 1', () => {
    cli.write('a.swf', '<html>');
    cli.write('b.swf', swf());
    const { status, stdout } = cli.run(['check', '.']);
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^unreadable a.swf: not an SWF file.*\n1 of 2 files exact, 0 differing, 1 un/,
    );
  });

  it('does not pass a folder without movies', () => {
    expect(cli.run(['check', '.'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no SWF'),
    });
  });

  it('finds where headers and inflated bodies differ', () => {
    const zlib = (fields) => swf({ compression: 'zlib', ...fields });
    expect(firstDifference(zlib(), zlib({ wire: { zlibLevel: 1 } }))).toBeUndefined();
    expect(firstDifference(zlib(), zlib({ version: 9 }))).toBe(3);
    expect(firstDifference(zlib(), zlib({ frameRate: 13 }))).toBe(16);
  });
});

describe('--jobs', () => {
  it.skipIf(process.platform === 'win32')('works on a later file while one waits', async () => {
    const [first, second] = ['first', 'second'].map(cli.path);
    execFileSync('mkfifo', [first, second]);
    const words = [cli.main(), 'check', first, second, '--jobs', '2'];
    const running = promisify(execFile)(process.execPath, words, { timeout: 60_000 });
    // Writing to a pipe ends only once something reads it.
    await writeFile(second, 'no');
    await writeFile(first, 'movie');
    const { stdout, code } = await running.catch((failure) => failure);
    expect(code).toBe(1);
    expect(stdout).toMatch(/^unreadable \S+first: .*\nunreadable \S+second: /);
  });

  it.each([
    ['grep', 'html', 'in'],
    ['extract', 'in', '--all', '-o', 'out'],
    ['render', 'in', '--format', 'svg', '-o', 'out'],
  ])('changes nothing in what %s prints and writes', (...words) => {
    for (let index = 0; index < 150; index++)
      cli.write(`in/${index}.swf`, index % 50 === 49 ? 'no movie' : swf({ frameRate: index }));
    const [alone, spread] = ['1', '3'].map((jobs) => {
      rmSync(cli.path('out'), { recursive: true, force: true });
      const { status, stdout, stderr } = cli.run([...words, '--jobs', jobs]);
      const files = readdirSync(cli.path(), { recursive: true, withFileTypes: true })
        .flatMap((entry) => (entry.isFile() ? `${entry.parentPath}/${entry.name}` : []))
        .map((path) => `${path} ${readFileSync(path, 'hex')}`);
      return { status, stdout, stderr, files: files.sort() };
    });
    expect(alone.stderr.match(/not an SWF file/g)).toHaveLength(3);
    expect(spread).toEqual({ ...alone, status: 2 });
  });
});
