// The command runs inside this process: starting Node for each of these would cost far more.
import { execSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { fuzzCommand } from '../../../src/cli/commands/fuzz.js';
import { print, printError, printJson } from '../../../src/cli/terminal.js';
import { FAMILY, expectAllEnded } from './processes.js';

vi.mock('../../../src/cli/terminal.js', async (original) => ({
  ...(await original()),
  print: vi.fn(),
  printError: vi.fn(),
  printJson: vi.fn(),
}));

const home = process.cwd();
const EVENTS = ['exit', 'SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'];
let folder, listeners;
const added = (event) => process.listeners(event).filter((one) => !listeners.has(one));

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'swf-codec-'));
  process.chdir(folder);
  mkdirSync('with space');
  vi.stubEnv('TMPDIR', join(folder, 'with space'));
  listeners = new Set(EVENTS.flatMap((event) => process.listeners(event)));
});

afterEach(() => {
  for (const event of EVENTS) for (const one of added(event)) process.off(event, one);
  process.exitCode = undefined;
  vi.unstubAllEnvs();
  process.chdir(home);
  rmSync(folder, { recursive: true });
});

const text = (name) => readFileSync(name, 'utf8');
const SMALL = '--compression none --tags ShowFrame,FrameLabel';

const run = async (options, ...command) => {
  vi.clearAllMocks();
  const words = [...`--seed 1 --json ${options}`.split(' '), '--', ...command];
  await fuzzCommand()
    .exitOverride()
    .configureOutput({ writeErr: print })
    .parseAsync(words, { from: 'user' });
  const warnings = printError.mock.calls.flat();
  return { status: process.exitCode, warnings, ...printJson.mock.calls[0][0] };
};

const fuzz = (options, script) => run(`--persistent ${SMALL} ${options}`, 'sh', '-c', script);
const loop = (body) => `while IFS= read -r file; do ${body}; done`;
const ifLarge = (action) => `if [ $(wc -c < "$file") -gt 30 ]; then ${action}; else echo ok; fi`;

describe('fuzz --persistent', () => {
  it.each(['valid', 'unusual', 'broken'])('starts a program once for %s files', async (mode) => {
    const script = `echo start >> log; ${loop('[ -f "$file" ] && echo ok')}; echo end >> log`;
    const result = await fuzz(`--count 10 --mode ${mode}`, script);
    expect(result).toMatchObject({ status: 0, totals: { accepted: 10 }, warnings: [] });
    expect(text('log')).toBe('start\nend\n');
  });

  it('takes a clean exit for a crash, shrinks it past a banner, and gives its replay', async () => {
    const script = `echo "started as $$" >&2; ${loop(ifLarge('echo large; exit 0'))}`;
    const { status, findings, totals } = await fuzz('--count 12 -j 2', script);
    expect(findings).toMatchObject([
      { outcome: 'crash', summary: 'exit code 0', confirmed: true, occurrences: totals.crash },
    ]);
    expect([status, totals.accepted + totals.crash]).toEqual([1, 12]);
    expect(findings[0].size).toBeLessThan(36);
    expect(String(execSync(findings[0].replay, { stdio: 'pipe' }))).toBe('large\n');
  });

  it('groups refusals by their message, and lets a broken file be refused', async () => {
    const script = loop('echo "refused $file: bad tag at $((n += 1))"');
    expect((await fuzz('--count 3', script)).findings).toMatchObject([
      { outcome: 'refusal', summary: expect.stringMatching(/^input.swf: bad/), occurrences: 3 },
    ]);
    expect((await fuzz('--count 3 --mode broken', script)).findings).toEqual([]);
  });

  it('keeps a failure that takes earlier files, whole and unconfirmed', async () => {
    const script = loop('[ $((n += 1)) -lt 4 ] || exit 9; echo ok');
    const { status, findings } = await fuzz('--count 5', script);
    expect([status, findings]).toMatchObject([1, [{ confirmed: false, fullyShrunk: false }]]);
    expect(text('findings/crash-1.txt')).toContain('earlier files may be the cause');
  });

  it('does not shrink to a file that fails only after others', async () => {
    const script = loop(`[ $((n += 1)) -lt 3 ] || exit 9; ${ifLarge('exit 9')}`);
    const { findings } = await fuzz('--count 12 --max-tags 3', script);
    expect(findings.find(({ confirmed }) => confirmed).size).toBeGreaterThan(30);
  });

  it('does not count a slow start as a hang, at first or after a restart', async () => {
    const script = `sleep 0.6; ${loop('[ $((n += 1)) -lt 3 ] || exit 9; echo ok')}`;
    const { totals, findings } = await fuzz('--count 3 --timeout 500ms', script);
    expect([totals, findings]).toMatchObject([{ accepted: 2, hang: 0 }, [{ confirmed: false }]]);
  });

  it('reports a hang with its partial answer, and ends the children too', async () => {
    const script = FAMILY + loop('case "$file" in *empty.swf) echo ok;; *) printf ok;; esac');
    const { findings } = await fuzz('--count 1 --timeout 300ms --shrink-time 1ms', script);
    expect(findings).toMatchObject([
      { outcome: 'hang', summary: expect.stringContaining('"ok" without a line break') },
    ]);
    await expectAllEnded('pids');
  });

  it('says that a program has closed its input', async () => {
    const script = 'read -r file; exec <&-; echo ok; sleep 60';
    const { findings } = await fuzz('--count 1 --timeout 300ms --time 1', script);
    expect(findings[0].summary).toContain('closed its standard input');
  });

  it('reads CRLF and answers in pieces, and warns once of stray lines', async () => {
    const script = loop(`printf 'okay\\r\\no'; sleep 0.01; printf 'k\\r\\n'`);
    expect(await fuzz('--count 3', script)).toMatchObject({
      totals: { accepted: 3 },
      warnings: [expect.stringContaining('ignored: "okay"')],
    });
  });

  it("does not take a second answer for the next file's", async () => {
    expect(await fuzz('--count 3', loop(`printf 'ok\\nrefused\\n'`))).toMatchObject({
      totals: { accepted: 3 },
      warnings: [expect.stringContaining('answered twice')],
    });
  });

  it('ends a program that is still starting at Ctrl-C', async () => {
    const running = fuzz('--count 3', `${FAMILY}wait`);
    await vi.waitFor(() => expect(text('pids')).toContain('\n'), 30_000);
    for (const interrupt of added('SIGINT')) interrupt();
    expect(await running).toMatchObject({ status: 130, findings: [] });
    await expectAllEnded('pids');
  });

  it.each([
    ['--start-timeout 100ms', 'sleep 60', 'no answer for an empty movie within 0.1 s'],
    ['--count 1', 'cat {}', 'leave out {}'],
    ['--refusal-codes 1', 'cat', 'cannot be used with'],
  ])('refuses %s with %s', async (options, script, cause) => {
    await expect(fuzz(options, script)).rejects.toThrow(cause);
  });
});

describe('fuzz --compare', () => {
  const printing = (options, output) => run(`${SMALL} --count 2 ${options}`, 'echo', output);

  it('finds a misread, and keeps what was read', async () => {
    const { findings, totals } = await printing('--compare --versions 7', '{"version":6}');
    expect([totals.misread, findings]).toMatchObject([2, [{ path: 'version', fullyShrunk: true }]]);
    expect(text('findings/misread-1.read.json')).toBe('{"version":6}\n');
  });

  it('compares only when asked, and never for a broken file', async () => {
    const unasked = await printing('--versions 7', '{"version":6}');
    expect(unasked.totals).toEqual({ accepted: 2, refusal: 0, crash: 0, hang: 0 });
    expect(await printing('--compare --versions 7 --mode broken', '{"version":6}')).toMatchObject({
      status: 0,
      warnings: [expect.stringContaining('nothing was compared')],
    });
  });
});

const loopInDocs = (language) =>
  new RegExp(`^\`\`\`${language}\n([^]*?)\n\`\`\``, 'm').exec(
    text(join(home, 'docs/guides/fuzzing.md')),
  )[1];

describe('the loop in the docs', () => {
  // Each parser refuses version 6, and misreads version 7.
  const expectToWork = async (language, program, file) => {
    expect(loopInDocs(language).split('\n').length).toBeLessThan(10);
    writeFileSync(file, loopInDocs(language));
    const options = `--persistent ${SMALL} --versions 5-7 --count 20 --shrink-time 1ms`;
    const { totals, findings } = await run(options, program, file);
    const summaries = findings.map(({ summary }) => summary).sort();
    expect(summaries).toEqual(['not six', 'version: expected 7, read 5']);
    expect(totals.accepted).toBeGreaterThan(0);
  };

  it('works in JavaScript', async () => {
    writeFileSync(
      'parser.mjs',
      `export class ParseError extends Error {}
       export const parse = (file) => {
         if (file[3] === 6) throw new ParseError('not six');
         return { version: 5 };
       };`,
    );
    await expectToWork('js', process.execPath, 'loop.mjs');
  });

  it.skipIf(spawnSync('python3', ['-V']).error)('works in Python', async () => {
    const parser = [
      'class ParseError(Exception): pass',
      'def parse(file):',
      '    if file[3] == 6: raise ParseError("not six")',
      '    return {"version": 5}',
    ];
    writeFileSync('my_parser.py', parser.join('\n'));
    await expectToWork('python', 'python3', 'loop.py');
  });
});

describe('a small parser of ActionScript 3', () => {
  const fuzzParser = (options, planted) => {
    const entryPoints = [join(home, 'test/fuzz/loop/small-abc-target.ts')];
    buildSync({
      entryPoints,
      outfile: join(folder, 'parser.mjs'),
      bundle: true,
      format: 'esm',
      platform: 'node',
    });
    const files = '--compression none --versions 10 --tags DoABC --max-tags 1';
    return run(`--persistent ${files} ${options}`, process.execPath, 'parser.mjs', planted);
  };

  it('passes while it has no fault', async () => {
    expect(await fuzzParser('--count 20', 'none')).toMatchObject({ totals: { accepted: 20 } });
  });

  it.for([
    ['typeName', 'crash', 'no reader for 0x1d'],
    ['runtimeName', 'refusal', 'an unknown kind of multiname'],
    ['swappedHandler', 'misread', 'exceptions[0].exceptionType'],
  ])('shows its fault %s as a %s, in under 150 bytes', async ([planted, outcome, cause], test) => {
    // A few files at a time, since each further crash costs a start of Node.
    let findings = [];
    for (let seed = 1; findings.length === 0 && seed < 50; seed++) {
      ({ findings } = await fuzzParser(`--seed ${seed} --count 5`, planted));
    }
    expect(findings).toMatchObject([
      { outcome, summary: expect.stringContaining(cause), confirmed: true, fullyShrunk: true },
    ]);
    await test.annotate(`shrunk to ${findings[0].size} bytes`);
    expect(findings[0].size).toBeLessThan(150);
  });
});
