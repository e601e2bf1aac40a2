// The user's command, with files in the place of its placeholders.
import type { Invocation } from './run-program.js';

/** The files that one run is about. */
export interface Paths {
  readonly swf: string;
  /** The movie that the file holds, or held before it was broken. */
  readonly json: string;
}

const PLACEHOLDER = /\{(json)?\}/g;
const PLAIN_WORD = /^[\w@%+:,./-][\w@%+=:,./-]*$/;
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]+/gu;

/** Whether a command asks for the expected movie. */
export const wantsJson = (words: readonly string[]): boolean =>
  words.some((word) => word.includes('{json}'));

/** Whether a command asks for the path of either file. */
export const hasPlaceholder = (words: readonly string[]): boolean =>
  words.some((word) => word.search(PLACEHOLDER) >= 0);

/** A program's message with one name for the files of every run, so that runs can be compared. */
export const withoutPaths = (text: string, { swf }: Paths): string =>
  text.replaceAll(swf.replace(/\.swf$/, ''), 'input');

/** Fills in `{}` and `{json}`. A command without `{}` gets the file on its standard input. */
export const invocationOf = (words: readonly string[], { swf, json }: Paths): Invocation => ({
  words: words.map((word) => word.replace(PLACEHOLDER, (found) => (found === '{}' ? swf : json))),
  stdin: words.some((word) => word.includes('{}')) ? undefined : swf,
});

const octal = (text: string): string =>
  Array.from(Buffer.from(text), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');

/** A word as a POSIX shell must be given it, on one line and safe to print. */
export const shellWord = (word: string): string => {
  if (PLAIN_WORD.test(word)) return word;
  const quoted = word.replaceAll("'", "'\\''").replace(UNPRINTABLE, (run) => `'$'${octal(run)}''`);
  return `'${quoted}'`;
};

/** The line that does in a shell what an invocation does without one. */
export const shellLine = ({ words, stdin }: Invocation): string => {
  // Bare, a first word with an equals sign would set a variable.
  const quoted = words.map((word, index) =>
    index === 0 && PLAIN_WORD.test(word) && word.includes('=') ? `'${word}'` : shellWord(word),
  );
  return [...quoted, ...(stdin === undefined ? [] : ['<', shellWord(stdin)])].join(' ');
};

/** The line that gives one path to a persistent program. */
export const persistentShellLine = (words: readonly string[], { swf }: Paths): string =>
  `printf '%s\\n' ${shellWord(swf)} | ${shellLine({ words })}`;
