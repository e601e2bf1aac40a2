import { getSystemErrorMap } from 'node:util';
import type { Either } from 'fp-ts/lib/Either.js';

/** The exit code of a command that did its job and found a difference or a fault. */
export const EXIT_FOUND = 1;

/** The exit code of a command that could not do its job. */
export const EXIT_TROUBLE = 2;

/** Ends a command: its message goes to standard error, and the exit code is `EXIT_TROUBLE`. */
export class CliError extends Error {}

/** What went wrong, in a line without a stack trace. */
export const explain = (thrown: unknown): string => {
  if (!(thrown instanceof Error)) return String(thrown);
  const { code, errno }: NodeJS.ErrnoException = thrown;
  if (code === 'EISDIR') return 'it is a folder, not a file';
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? thrown.message;
};

/** Runs an operation on a file, and names the file if the system refuses it. */
export const onFile = async <A>(name: string, operation: () => Promise<A>): Promise<A> => {
  try {
    return await operation();
  } catch (thrown) {
    throw thrown instanceof CliError ? thrown : new CliError(`${name}: ${explain(thrown)}`);
  }
};

const LIMIT_NAME = /\bmax(Depth|Records|InflatedBytes|Nesting|Objects|Steps|Pixels)\b/;

/** The message of a library error, with the option to use if there is one. */
export const messageOf = ({ kind, message }: { kind?: string; message: string }): string => {
  if (message.includes('apply recoverScripts')) return `${message} (to-json --recover-scripts)`;
  const limit = kind === 'limit' ? LIMIT_NAME.exec(message)?.[0] : undefined;
  if (limit === undefined) return message;
  return `${message} (raise it with --${limit.replace(/[A-Z]/g, '-$&').toLowerCase()})`;
};

/** The value of a `Right`. A `Left` ends the command, with `subject` in front of its message. */
export const orFail = <A>(subject: string, result: Either<{ message: string }, A>): A => {
  if (result._tag === 'Left') throw new CliError(`${subject}: ${messageOf(result.left)}`);
  return result.right;
};

/** The message of an error about an asset, with the option that raises its limit. */
export const withAssetLimitHint = (message: string): string => {
  const limit = /\bmax(Pixels|TotalBytes)\b/.exec(message)?.[0];
  const flag = limit?.replace(/[A-Z]/g, '-$&').toLowerCase();
  return flag === undefined ? message : `${message} (raise it with --${flag})`;
};
