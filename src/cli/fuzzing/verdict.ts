// Tells a refusal from a crash or a hang, and one failure from another.
import { stripVTControlCharacters } from 'node:util';
import type { Ending } from './run-program.js';

/** What a program did with a file. */
export type Outcome = 'accepted' | 'refusal' | 'crash' | 'hang' | 'misread';

/** An outcome, with what sets it apart from others of its kind. */
export interface Verdict {
  readonly outcome: Outcome;
  /** One line for people. */
  readonly summary: string;
  /** The same for two runs that differ only in their numbers, names and addresses. */
  readonly signature: string;
  readonly stderr: string;
  /** For a misread: the path of the field, and all that the program printed as its answer. */
  readonly path?: string;
  readonly printed?: string;
}

/** The only exit codes that are refusals, or that no exit is in order, as for a persistent program. */
type ExitRule = readonly number[] | 'always a crash';

// From here on, a shell or a wrapper is passing on a signal or could not start the program.
const FIRST_CRASH_CODE = 126;
const LONGEST_SUMMARY = 200;
const LONGEST_CAUSE = 1000;

/** What runtimes print when a program dies, though they exit as a program that refuses would. */
const CRASH_REPORTS = [
  /^(Node\.js|Bun) v\d/m,
  /^error: Uncaught/m,
  /^Traceback \(most recent call last\)/m,
  /^Exception in thread "/m,
  /^thread '.*' .*panicked at/m,
  /^goroutine \d+ \[/m,
  /^Unhandled exception/im,
  /(ERROR|SUMMARY): \w+Sanitizer/,
  /^(PHP )?Fatal error:/m,
  /^\S+:\d+:in [`'].*\(\w[\w:]*\)$/m,
];

/** The line that says what went wrong, in order of preference. */
const CAUSES = [
  /^SUMMARY: \w+Sanitizer.*/m,
  /^thread '.*' .*panicked at.*(\n(?!note:).+)?/m,
  /^(panic|fatal error|FATAL ERROR): .*/m,
  /^(Exception in thread ".*?" |Unhandled exception\. )?[\w.$]*(Error|Exception)\b(:| \[|$).*/m,
  /^.*\b(error|assert(ion)?)\b.*/im,
];

const FRAME = /^\s+(at .*|File ".*", line \d+.*|\S+\.go:\d+)/gm;
const RUNTIME_FRAME = /node:|<anonymous>\)$|\bat java\.|\bat System\.|\/runtime\//;
const SOURCE_LINE = /\w\.[a-z]{1,4}:\d+/;

const causeIn = (stderr: string): string => {
  const matched = CAUSES.map((pattern) => pattern.exec(stderr)?.[0]).find(Boolean);
  const last = stderr.split('\n').findLast((line) => /\S/.test(line) && !/^Node\.js v/.test(line));
  return (matched ?? last ?? '').trim().replace(/\s+/g, ' ').slice(0, LONGEST_CAUSE);
};

/** The program's innermost frame. Python prints it last, and the others first. */
const placeIn = (stderr: string, cause: string): string => {
  const frames = (stderr.match(FRAME) ?? []).filter((frame) => !RUNTIME_FRAME.test(frame));
  const innermost = /^\s+File/.test(frames[0] ?? '') ? frames.at(-1) : frames[0];
  // Where a stack runs out is a matter of chance.
  if (/call stack size|RecursionError|StackOverflow/.test(cause)) return '';
  return SOURCE_LINE.exec(cause)?.[0] ?? innermost?.trim() ?? '';
};

const withoutParticulars = (cause: string): string =>
  cause
    .replace(/"(\\.|[^"\\])*"|(?<!\w)'[^']*'|`[^`]*`/g, '_')
    .replace(/-?\b(0x[\da-f]+|[\da-f]*\d[\da-f]*(\.\d+)?)\b/gi, '#')
    .slice(0, LONGEST_SUMMARY);

const outcomeOf = (ending: Ending, rule: ExitRule | undefined): Outcome => {
  const { timedOut, code, stderr } = ending;
  if (timedOut) return 'hang';
  if (code === null || rule === 'always a crash') return 'crash';
  if (code === 0) return 'accepted';
  if (rule) return rule.includes(code) ? 'refusal' : 'crash';
  const died = code >= FIRST_CRASH_CODE || CRASH_REPORTS.some((report) => report.test(stderr));
  return died ? 'crash' : 'refusal';
};

/** Judges one run. Without a `rule`, what the program printed helps to decide. */
export const verdictOf = (ending: Ending, rule?: ExitRule): Verdict => {
  const stderr = stripVTControlCharacters(ending.stderr);
  const outcome = outcomeOf({ ...ending, stderr }, rule);
  if (outcome === 'hang') {
    return { outcome, summary: 'no answer within the time limit', signature: outcome, stderr };
  }
  const status = ending.signal ?? `exit code ${ending.code}`;
  const cause = outcome === 'accepted' ? '' : causeIn(stderr);
  return {
    outcome,
    summary: cause === '' ? status : `${cause.slice(0, LONGEST_SUMMARY)} (${status})`,
    signature: [outcome, status, withoutParticulars(cause), placeIn(stderr, cause)].join('\n'),
    stderr,
  };
};

/** Judges the answer of a persistent program, by its message if it refused the file. */
export const verdictOfAnswer = (refusal: string | undefined, rawStderr: string): Verdict => {
  const stderr = stripVTControlCharacters(rawStderr);
  if (refusal === undefined) return { outcome: 'accepted', summary: 'ok', signature: 'ok', stderr };
  const cause = stripVTControlCharacters(refusal.slice(0, LONGEST_CAUSE));
  return {
    outcome: 'refusal',
    summary: cause.slice(0, LONGEST_SUMMARY) || 'refused without a message',
    signature: `refusal\n${withoutParticulars(cause)}`,
    stderr,
  };
};
