import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { invocationOf, shellLine } from '../../../src/cli/fuzzing/command-line.js';
import { verdictOf } from '../../../src/cli/fuzzing/verdict.js';

const judged = (code, stderr, refusalCodes = undefined) =>
  verdictOf({ timedOut: false, code, signal: null, stderr, milliseconds: 1 }, refusalCodes);

const node = (message, line) =>
  `file:///p.js:${line}\n  throw new RangeError(text);\n  ^\n\nRangeError: ${message}\n` +
  `    at check (node:internal/buffer:80:11)\n    at read (file:///p.js:${line}:9)\n\nNode.js v20.1.0\n`;

const python = (line) =>
  'Traceback (most recent call last):\n  File "p.py", line 90, in <module>\n    main()\n' +
  `  File "p.py", line ${line}, in read\n    b[i]\nIndexError: index out of range\n`;

const rust = (line, index) =>
  `thread 'main' panicked at src/read.rs:${line}:5:\nthe index is ${index}\nnote: run with a backtrace\n`;

describe('a verdict', () => {
  it.each([
    [0, 'Error: only a warning', 'accepted', 'exit code 0'],
    [1, 'reading\nerror: bad tag\n', 'refusal', 'error: bad tag (exit code 1)'],
    [3, '', 'refusal', 'exit code 3'],
    [139, '', 'crash', 'exit code 139'],
    [1, node('too far', 3), 'crash', 'RangeError: too far (exit code 1)'],
    [1, python(3), 'crash', 'IndexError: index out of range (exit code 1)'],
    [
      101,
      rust(3, 9),
      'crash',
      "thread 'main' panicked at src/read.rs:3:5: the index is 9 (exit code 101)",
    ],
    [2, 'panic: oops\n\ngoroutine 1 [running]:\n', 'crash', 'panic: oops (exit code 2)'],
    [
      1,
      'Exception in thread "main" java.io.EOFException\n\tat P.read(P.java:4)\n',
      'crash',
      'Exception in thread "main" java.io.EOFException (exit code 1)',
    ],
    [
      1,
      '==7==ERROR: AddressSanitizer: SEGV\nSUMMARY: AddressSanitizer: SEGV p.c:4 in read\n',
      'crash',
      'SUMMARY: AddressSanitizer: SEGV p.c:4 in read (exit code 1)',
    ],
  ])('of exit code %i with %j is %s', (code, stderr, outcome, summary) => {
    expect(judged(code, stderr)).toMatchObject({ outcome, summary });
  });

  it('goes by the codes of refusal alone, once they are given', () => {
    expect(judged(2, python(3), [2]).outcome).toBe('refusal');
    expect(judged(1, 'error: bad tag', [2]).outcome).toBe('crash');
  });

  it('is like another that differs only in numbers and names', () => {
    const same = (a, b) => judged(1, a).signature === judged(1, b).signature;
    expect(same(node('"a" at 0x1f, -4', 3), node('"bc" at 0xe0, 71', 3))).toBe(true);
    expect(same(rust(3, 1), rust(3, 200))).toBe(true);
    expect(same(node('too far', 3), node('too far', 4))).toBe(false);
    expect(same(python(3), python(4))).toBe(false);
    expect(same(rust(3, 1), rust(4, 1))).toBe(false);
    expect(same('error: bad tag', 'error: bad fill')).toBe(false);
  });
});

describe('a command line', () => {
  const paths = { swf: '$& {json}.swf', json: 'a.json' };

  it('has its placeholders filled in once, or else reads standard input', () => {
    const filled = invocationOf(['p', '--in={}', '{json}'], paths);
    expect(filled).toEqual({ words: ['p', '--in=$& {json}.swf', 'a.json'] });
    expect(shellLine(invocationOf(['a=b'], paths))).toBe("'a=b' < '$& {json}.swf'");
  });

  it('gives a shell the very same words', () => {
    const words = [
      '',
      'a b',
      "it's",
      '$(echo x)',
      '`y`',
      '*',
      '~',
      '#',
      'a\nb',
      '\x1b[0m',
      '\u202e\\',
    ];
    const line = shellLine({ words: ['printf', '%s\\0', ...words] });
    expect(line).toMatch(/^[ -~]+$/);
    expect(String(execFileSync('bash', ['-c', line])).split('\0')).toEqual([...words, '']);
  });
});
