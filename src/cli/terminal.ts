import { once } from 'node:events';

const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;
const BATCH_LENGTH = 1 << 16;

const escape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Escapes whatever a terminal would obey or reorder, line breaks included. */
export const printable = (text: string): string => text.replace(UNPRINTABLE, escape);

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

/** A way to set text apart. */
export type Style = keyof typeof STYLES;

/** Text with a style, which shows only on a terminal. */
export interface Styled {
  readonly style: Style;
  readonly text: string;
}

/** One line of output. Its text is made printable, so it may come from a file. */
export type Line = string | readonly (string | Styled)[];

/** Gives a part of a line a style. */
export const styled = (style: Style, text: string): Styled => ({ style, text });

const showsColour = (stream: NodeJS.WriteStream): boolean =>
  stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== 'dumb';

const render = (line: Line, colour: boolean): string => {
  if (typeof line === 'string') return printable(line);
  const parts = line.map((part) => {
    if (typeof part === 'string') return printable(part);
    const text = printable(part.text);
    return colour ? `\x1b[${STYLES[part.style]}m${text}\x1b[0m` : text;
  });
  return parts.join('');
};

/** A line that is yet to be printed: a message for standard error, or a line for standard output. */
export type HeldLine = { readonly error: string } | { readonly line: Line };

let held: HeldLine[] | undefined;

/** Does some work, and gives the lines that it would have printed. Nothing else may print meanwhile. */
export const withHeldOutput = async <A>(
  work: () => Promise<A>,
): Promise<readonly [A, readonly HeldLine[]]> => {
  const lines: HeldLine[] = (held = []);
  try {
    return [await work(), lines];
  } finally {
    held = undefined;
  }
};

/** Writes to standard output as it is, and waits for a slow reader. */
export const writeStdout = async (data: string | Uint8Array): Promise<void> => {
  if (!process.stdout.write(data)) await once(process.stdout, 'drain');
};

/** Prints a line on standard output. */
export const print = (line: Line = ''): void => {
  if (held) held.push({ line });
  else process.stdout.write(`${render(line, showsColour(process.stdout))}\n`);
};

/** Prints any number of lines on standard output, without holding them all. */
export const printLines = async (lines: Iterable<Line>): Promise<void> => {
  if (held) return [...lines].forEach(print);
  const colour = showsColour(process.stdout);
  let batch = '';
  for (const line of lines) {
    batch += `${render(line, colour)}\n`;
    if (batch.length < BATCH_LENGTH) continue;
    await writeStdout(batch);
    batch = '';
  }
  await writeStdout(batch);
};

/** Prints a JSON value on standard output, for `--json`. */
export const printJson = (value: unknown): Promise<void> =>
  printLines(JSON.stringify(value, null, 2).split('\n'));

/** Prints an error or a warning on standard error. */
export const printError = (message: string): void => {
  const line = [styled('red', 'swf-codec:'), ' ', message];
  if (held) held.push({ error: message });
  else process.stderr.write(`${render(line, showsColour(process.stderr))}\n`);
};

/** Prints lines that were held back. */
export const printHeld = async (lines: readonly HeldLine[]): Promise<void> => {
  for (const entry of lines) {
    if ('error' in entry) printError(entry.error);
    else await printLines([entry.line]);
  }
};

/** A count as people read it: `5,437`. `toLocaleString` would be slow to start. */
export const formatCount = (count: number): string =>
  String(count).replace(/\B(?=(\d{3})+$)/g, ',');

/** A count with its noun: `1 file`, `5,437 files`. */
export const formatCounted = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
