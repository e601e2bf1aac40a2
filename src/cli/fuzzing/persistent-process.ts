// One process of a persistent program: a path goes in, and a line comes back.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { answerIn, type Answer } from './answer.js';
import { LONGEST_ANSWER, clipped, startProcess, within } from './child-process.js';
import type { Ending } from './run-program.js';

/** What came of one path: an answer, or else the end of the process. */
export type Reply =
  | { readonly answer: Answer; readonly stderr: string }
  | (Ending & {
      readonly answer?: undefined;
      /** What may explain a silence. */
      readonly hint: string | undefined;
    });

/** A running program that takes one path after another. */
export interface PersistentProcess {
  /** Sends a path. Without an answer in time, the process is killed. */
  ask(path: string, timeoutMs: number): Promise<Reply>;
  /** False once it has answered unasked, since its answers may then be one file behind. */
  isInStep(): boolean;
  /** Closes its input, and kills it if it has not exited after some time. */
  end(graceMs: number): Promise<void>;
}

const SHOWN_LENGTH = 80;
// A lone CR ends a line too, as after a progress bar.
const LINE_BREAK = /[\r\n]/;

const shown = (text: string): string => JSON.stringify(text.slice(0, SHOWN_LENGTH));

/** Starts the program. `warn` is told of output that is no answer, with a name for its kind. */
export const startPersistent = async (
  words: readonly string[],
  abort: AbortSignal,
  warn: (kind: string, message: string) => void,
): Promise<PersistentProcess> => {
  const { child, closed, kill } = await startProcess(words, 'pipe', abort);
  let [stderr, partLine, inStep, inputClosed] = ['', '', true, false];
  let settle: ((answer: Answer | undefined) => void) | undefined;
  let isClosed = false;
  void closed.then(() => ((isClosed = true), settle?.(undefined)));

  const onLine = (line: string): void => {
    const answer = answerIn(line);
    if (answer && settle) {
      settle(answer);
      settle = undefined;
    } else if (answer) {
      inStep = false;
      warn('unasked', `the program answered twice for one file, and is restarted: ${shown(line)}`);
    } else if (/\S/.test(line)) {
      warn('stray', `lines that start with neither ok nor refused are ignored: ${shown(line)}`);
    }
  };
  child.stdout!.setEncoding('utf8').on('data', (text: string) => {
    const [first, ...others] = text.split(LINE_BREAK);
    if (partLine.length < LONGEST_ANSWER) partLine += first;
    for (const next of others) {
      onLine(partLine);
      partLine = next;
    }
  });
  child.stderr!.setEncoding('utf8').on('data', (text) => (stderr = clipped(stderr + text)));
  child.stdin!.on('error', () => (inputClosed = true));

  const hint = (): string | undefined => {
    if (inputClosed) return 'it has closed its standard input';
    return partLine === '' ? undefined : `it printed ${shown(partLine)} without a line break`;
  };

  return {
    ask: async (path, timeoutMs) => {
      // Text left over from the last file must not run into this answer.
      partLine = '';
      const answered = new Promise<Answer | undefined>((resolve) => (settle = resolve));
      child.stdin!.write(`${path}\n`);
      const answer = isClosed ? undefined : await within(timeoutMs, answered);
      if (answer) {
        // Standard error is another pipe, whose text for this file may be read just after.
        await nextTurn();
        const reply = { answer, stderr };
        stderr = '';
        return reply;
      }
      const timedOut = child.exitCode === null && child.signalCode === null;
      kill();
      return { ...(await closed), timedOut, stderr, hint: hint() };
    },
    isInStep: () => inStep,
    end: async (graceMs) => {
      child.stdin!.end();
      if (graceMs > 0) await within(graceMs, closed);
      kill();
      await closed;
    },
  };
};
