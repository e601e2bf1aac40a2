import { codecError, type CodecError, type ErrorKind } from './errors.js';

/**
 * Carries an error from where it arises to the edge, where it becomes a `Left`. It is not an
 * `Error`: capturing a stack trace would cost more than decoding a tag.
 */
export class Failure {
  /** Innermost step first, as it is collected on the way out. */
  readonly steps: (string | number)[] = [];
  /** Set once every other way has been tried, so that no enclosing codec tries them again. */
  settled = false;

  constructor(
    readonly kind: ErrorKind,
    readonly offset: number,
    readonly expected: string,
    readonly found: string,
    readonly cause?: string,
  ) {}

  /** Whether it ends the whole call, whatever fallbacks there are. */
  get fatal(): boolean {
    return this.kind === 'limit' || this.kind === 'description';
  }

  /** One like it, whose path can grow by itself. */
  copy(): Failure {
    const copy = new Failure(this.kind, this.offset, this.expected, this.found, this.cause);
    copy.steps.push(...this.steps);
    return copy;
  }

  /** The error as data, its offset counted from `origin`. */
  toError(origin = 0): CodecError {
    const { kind, expected, found } = this;
    const path = [...this.steps].reverse();
    return codecError({ kind, path, offset: this.offset - origin, expected, found }, this.cause);
  }
}

/** Makes a failure of anything thrown, such as by a function given to `imap`. */
export const asFailure = (thrown: unknown, offset: number): Failure => {
  if (thrown instanceof Failure) return thrown;
  const found = thrown instanceof Error ? thrown.message : 'an exception';
  return /call stack|too much recursion|allocation failed|invalid (typed )?array/i.test(found)
    ? new Failure('limit', offset, 'data that fits the stack and memory', found)
    : new Failure('invalid', offset, 'a value that the codec accepts', found);
};

/** Adds a step to the path of a failure on its way out. */
export const under = (step: string | number, thrown: unknown, offset: number): Failure => {
  const failure = asFailure(thrown, offset);
  failure.steps.push(step);
  return failure;
};

/** Returns a failure that a fallback may answer, and throws any other on. */
export const recoverable = (thrown: unknown, offset: number): Failure => {
  const failure = asFailure(thrown, offset);
  if (failure.fatal) throw failure;
  return failure;
};

/** A fault in the description itself, reported when the codec is first used. */
export const badDescription = (expected: string, found: string, advice?: string): Failure =>
  new Failure(
    'description',
    0,
    expected,
    found,
    advice && `expected ${expected}, found ${found}; ${advice}`,
  );

/** Makes a fault of anything thrown while a description is checked, such as by the function of a `lazy`. */
export const asFault = (thrown: unknown): Failure =>
  thrown instanceof Failure
    ? thrown
    : badDescription(
        'arguments of the types that the combinator takes',
        asFailure(thrown, 0).found,
      );
