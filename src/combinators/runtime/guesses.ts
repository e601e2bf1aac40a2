import { sameValue } from '../model/values.js';

/** A number that had to be written before it was known. */
export interface Guess {
  /** What the last pass found it to be; nothing on the first. */
  value: unknown;
}

/**
 * The numbers of one encoding that can be neither patched in nor moved: a length that shares a byte
 * with its neighbours, say. Each is written as the last pass found it, and the whole value is written
 * again until none is wrong. One loop at the root keeps nested guesses from multiplying the work.
 */
export class Guesses {
  /** Whether this pass has written a wrong one, so that its output is only a draft. */
  wrong = false;
  private readonly byOwner = new Map<object, { readonly made: Guess[]; used: number }>();

  /** The next guess of one field of the description. */
  next(owner: object): Guess {
    const own = this.byOwner.get(owner) ?? { made: [], used: 0 };
    this.byOwner.set(owner, own);
    if (own.used === own.made.length) {
      own.made.push({ value: undefined });
      this.wrong = true;
    }
    return own.made[own.used++]!;
  }

  /** Tells a guess what it should have been. */
  settle(guess: Guess, value: unknown): void {
    if (!sameValue(guess.value, value)) this.wrong = true;
    guess.value = value;
  }

  /** Starts another pass. */
  restart(): void {
    this.wrong = false;
    for (const own of this.byOwner.values()) own.used = 0;
  }
}
