import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { decodeMovie, encodeMovie } from '../../../src/index.js';
import { movieFromJson } from '../../../src/json/index.js';
import { right } from '../../support/index.js';
import { commandLine } from '../support.js';
import { FAMILY, expectAllEnded } from './processes.js';

const { run, path, write, main } = commandLine();
const SMALL = '--seed 1 --compression none --tags ShowFrame,FrameLabel';
const wordsOf = (options, ...command) => [
  'fuzz',
  ...`${SMALL} ${options}`.split(' '),
  '--',
  ...command,
];
const text = (name) => readFileSync(path(name), 'utf8');

// A shell script starts far sooner than Node does.
const fuzz = (options, script, ...args) => {
  write('parser.sh', script);
  const { status, stdout, stderr } = run(wordsOf(`--json ${options}`, 'sh', 'parser.sh', ...args));
  return { status, stderr, ...JSON.parse(stdout) };
};

const ifLarger = (size, action) => `if [ $(wc -c < "$1") -gt ${size} ]; then ${action}; fi\n`;

describe('fuzz', () => {
  it('passes a program that accepts everything, and writes nothing', () => {
    const { status, stdout } = run(wordsOf('--count 5', 'cat', '{}'));
    expect(status).toBe(0);
    expect(stdout).toContain('5 files: 5 accepted, 0 refused, 0 crashed, 0 hung\nNo failures');
    expect(readdirSync(path())).toEqual([]);
  });

  it('groups a crash, shrinks it, and writes its file, JSON and replay', () => {
    const script = ifLarger(24, 'echo "error at $$" >&2; kill -SEGV $$');
    const { status, findings, totals } = fuzz("--count 20 -o it's;$x", script, '{}');
    expect([status, findings.length]).toEqual([1, 1]);
    const [{ outcome, file, size, occurrences, replay, fullyShrunk }] = findings;
    expect([outcome, file, fullyShrunk]).toEqual(['crash', "it's;$x/crash-1.swf", true]);
    expect(occurrences).toBe(totals.crash);
    expect(occurrences).toBeGreaterThan(1);
    expect(size).toBeLessThan(32);
    const movie = right(movieFromJson(JSON.parse(text("it's;$x/crash-1.json"))));
    expect(Buffer.from(right(encodeMovie(movie)))).toEqual(readFileSync(path(file)));
    expect(text("it's;$x/crash-1.txt")).toContain(`replay: ${replay}`);
    expect(() => execSync(replay, { cwd: path(), stdio: 'pipe' })).toThrow(/error at \d+/);
  });

  it('keeps a rare failure apart from a common one while it shrinks', () => {
    const script = `${ifLarger(30, 'kill -SEGV $$')}kill -ABRT $$`;
    const { findings } = fuzz('--count 30', script, '{}');
    const sizes = Object.fromEntries(findings.map(({ summary, size }) => [summary, size]));
    expect(Object.keys(sizes).sort()).toEqual(['SIGABRT', 'SIGSEGV']);
    expect(sizes.SIGSEGV).toBeGreaterThan(30);
  });

  it('takes a refusal as a failure only if the file is not broken', () => {
    expect(fuzz('--count 3', 'exit 1').findings).toMatchObject([{ outcome: 'refusal' }]);
    expect(fuzz('--count 3 --mode broken', 'exit 1')).toMatchObject({
      status: 0,
      totals: { refusal: 3 },
      stderr: expect.stringContaining('accepted no file'),
    });
  });

  it('labels the fault of a broken file', () => {
    const { findings } = fuzz(
      '--count 1 --mode broken --faults cutTag --refusal-codes 2',
      'exit 1',
    );
    expect(findings).toMatchObject([{ outcome: 'crash', fault: expect.stringContaining('ends') }]);
    expect(right(decodeMovie(readFileSync(path(findings[0].file)))).tags.length).toBeLessThan(3);
    const written = ['crash-1.intact.json', 'crash-1.json', 'crash-1.swf', 'crash-1.txt'];
    expect(readdirSync(path('findings'))).toEqual(written);
  });

  it('hands over the file on standard input, the expected movie, and words as they are', () => {
    const script = '[ "$(head -c 3)" = FWS ] && grep -q frameRate "$1" && [ "$2" = \'$HOME;*\' ]';
    expect(fuzz('--count 3', script, '{json}', '$HOME;*').totals.accepted).toBe(3);
  });

  it('finds the same with several jobs, and replaces no earlier finding', () => {
    const script = ifLarger(24, 'exit 200');
    const [first, second] = ['1', '4'].map((jobs) => fuzz(`--count 9 -j ${jobs}`, script, '{}'));
    expect(second.totals).toEqual(first.totals);
    expect(second.findings[0].file).toBe('findings/crash-2.swf');
    expect(text('findings/crash-2.json')).toBe(text('findings/crash-1.json'));
  });

  it('reports a hang, and ends the program with its children', async () => {
    const { findings } = fuzz('--count 1 --timeout 400ms --shrink-time 1', `${FAMILY}wait`);
    expect(findings).toMatchObject([{ outcome: 'hang' }]);
    await expectAllEnded(path('pids'));
  });

  it('ends what a program leaves running when it exits', async () => {
    expect(fuzz('--count 2', FAMILY).totals.accepted).toBe(2);
    await expectAllEnded(path('pids'));
  });

  it('stops after a time, without taking the run that it cuts short for a failure', async () => {
    const { status, findings } = fuzz('--time 2 --timeout 50', `${FAMILY}wait`);
    expect([status, findings]).toEqual([0, []]);
    await expectAllEnded(path('pids'));
  });

  it.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('leaves nothing running or lying about after %s', async (signal, code) => {
    write(
      'parser.cjs',
      `const detached = process.platform === 'linux';
       const child = require('child_process').spawn('sleep', ['60'], { detached });
       require('fs').writeFileSync('input', process.argv[2]);
       require('fs').writeFileSync('pids', process.pid + ' ' + child.pid + '\\n');`,
    );
    const words = wordsOf('--timeout 50', process.execPath, 'parser.cjs', '{}');
    const fuzzer = spawn(process.execPath, [main(), ...words], { cwd: path(), stdio: 'ignore' });
    try {
      await vi.waitFor(() => expect(text('pids')).toContain('\n'), 45_000);
    } finally {
      fuzzer.kill(signal);
    }
    expect(await once(fuzzer, 'exit')).toEqual([code, null]);
    await expectAllEnded(path('pids'));
    expect(existsSync(text('input'))).toBe(false);
  });

  it.each([
    ['--count 1', 'no-such-parser', 'cannot run no-such-parser: no such file'],
    ['--timeout 0', 'cat', 'Expected a time'],
    ['-o taken/below', 'cat', 'not a folder'],
  ])('refuses %s with %s', (options, program, cause) => {
    write('taken', '');
    const { status, stderr } = run(wordsOf(options, program));
    expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
  });
});
