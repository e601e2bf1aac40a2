import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, readFileSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { writeOutput } from '../../src/cli/output.js';
import { SHOW_FRAME, TAGS, swf } from './samples.js';
import { commandLine } from './support.js';

const cli = commandLine();

describe('the command line', () => {
  it('prints its version, and every command in its help', () => {
    const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
    expect(cli.run(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
    const { status, stdout } = cli.run(['--help']);
    expect(status).toBe(0);
    for (const file of readdirSync('src/cli/commands')) {
      expect(stdout).toContain(`\n  ${file.replace('.ts', '')} `);
    }
  });

  it.each([
    [['inof'], 'Did you mean info?'],
    [['info', 'absent.swf'], 'swf-codec: absent.swf: no such file or directory\n'],
    [['info', 'notes.txt'], 'notes.txt: not an SWF file'],
    [['dump', 'a.swf', '--depth', '1.5'], 'Expected a whole number'],
    [['dump', 'a.swf', '--charset', 'klingon'], 'Use one of utf-8, windows-1252'],
    [['dump', 'a.swf', '--max-depth', '1'], '(raise it with --max-depth)'],
    [['dump', 'a.swf', '--max-records', '2'], '(raise it with --max-records)'],
    [['dump', 'a.swf', '--max-inflated-bytes', '9'], '(raise it with --max-inflated-bytes)'],
    [['to-json', 'a.swf', '-o', 'no/a.json'], 'no/a.json: no such file or directory'],
    [['to-json', 'a.swf', '-o', './a.swf'], 'the output would replace the input'],
    [['info', '.'], '.: it is a folder, not a file'],
    [['info', '--\x1b[2J.swf'], "unknown option '--\\u001b[2J.swf'"],
    [['generate', '-o', '-'], 'give -o a folder'],
    [['fuzz', '-o', '-', '--', 'true'], 'give -o a folder'],
    [['diff', '-', '-'], 'only one file can be standard input'],
  ])('explains %j on standard error', (words, message) => {
    cli.write('a.swf', swf({ compression: 'zlib' }));
    cli.write('notes.txt', 'Dear reader');
    const { status, stdout, stderr } = cli.run(words);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  it.each([['dump'], ['dump', '--hex'], ['to-json']])(
    'prints no control code in %s',
    (...words) => {
      const tags = [{ type: 'FrameLabel', name: '\x1b[2J\x9b\u202e!', anchor: false }];
      const { stdout } = cli.run([...words, '-'], swf({ tags }));
      expect(stdout).toContain('\\u001b[2J\\u009b\\u202e!');
      expect(stdout.replaceAll('\n', '')).toMatch(/^[ -~]+$/);
    },
  );

  it('is quiet when its reader goes away', async () => {
    cli.write('long.swf', swf({ tags: Array(50_000).fill(SHOW_FRAME) }));
    const child = spawn(process.execPath, [cli.main(), 'dump', cli.path('long.swf')]);
    let stderr = '';
    child.stderr.on('data', (data) => (stderr += data));
    child.stdout.once('data', () => child.stdout.destroy());
    const [status] = await once(child, 'close');
    expect([status, stderr]).toEqual([0, '']);
  });

  const statusWithout = async (stream, words) => {
    const child = spawn(process.execPath, [cli.main(), ...words], { cwd: cli.path() });
    if (stream === 'stderr') child.stderr.destroy();
    else child.stdout.once('data', () => child.stdout.destroy());
    return (await once(child, 'close'))[0];
  };

  it('writes all its files though nobody reads its errors', async () => {
    const broken = { type: 'DefineBitsJPEG2', id: 1, data: new Uint8Array(0) };
    cli.write('a.swf', swf({ tags: [broken, TAGS[1]] }));
    expect(await statusWithout('stderr', ['extract', 'a.swf', '-o', 'out'])).toBe(1);
    expect(readdirSync(cli.path('out'))).toEqual(['2.bin', 'manifest.json']);
  });

  it('still fails on a finding if its reader goes away', async () => {
    const words = 'fuzz --seed 1 --count 1000 --tags ShowFrame -- false'.split(' ');
    expect(await statusWithout('stdout', words)).toBe(1);
  });
});

describe('writeOutput', () => {
  it('leaves the old file, and nothing else, if writing fails part-way', async () => {
    cli.write('out', 'old');
    function* failing() {
      yield 'new';
      throw new Error('the disk is full');
    }
    await expect(writeOutput(cli.path('out'), failing())).rejects.toThrow('out: the disk is full');
    expect(readdirSync(cli.path())).toEqual(['out']);
    expect(readFileSync(cli.path('out'), 'utf8')).toBe('old');
  });

  it('writes through a link, and keeps the permissions', async () => {
    cli.write('out', 'old');
    chmodSync(cli.path('out'), 0o640);
    symlinkSync('out', cli.path('link'));
    await writeOutput(cli.path('link'), 'new');
    expect(lstatSync(cli.path('link')).isSymbolicLink()).toBe(true);
    expect(readFileSync(cli.path('out'), 'utf8')).toBe('new');
    expect(statSync(cli.path('out')).mode & 0o777).toBe(0o640);
  });
});
