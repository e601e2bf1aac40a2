import type { Json } from 'fp-ts/lib/Json.js';
import { isBytes, type Limits } from '../combinators/index.js';
import {
  Cursor,
  emptyScope,
  Failure,
  suggestion,
  summarize,
  type Description,
  type Scope,
} from '../combinators/internal.js';
import { toBase64 } from './base64.js';

/** How the values of one description look in JSON. */
export interface Form {
  /** Never fails: what does not fit the description is a `misfit`, which `fromJson` will refuse. */
  toJson(value: unknown, walk: Walk): Json;
  /** Checks JSON and builds a fresh value, or throws a `Failure`. */
  fromJson(json: unknown, walk: Walk): unknown;
}

/** Finds the form of a description. Forms of containers are given it, to find those of their parts. */
export type FormOf = (description: Description) => Form;

/** A number, as a string if JSON has no way to write it. */
export const numberToJson = (value: number): Json =>
  Object.is(value, -0) ? '-0' : Number.isFinite(value) ? value : String(value);

/** The numbers that JSON has no way to write, by the strings that stand for them. */
export const NAMED_FLOATS: ReadonlyMap<unknown, number> = new Map(
  [NaN, Infinity, -Infinity, -0].map((value) => [numberToJson(value), value]),
);

const MOST_LISTED = 16;

/** The state of one conversion: the contexts in scope and the limits. */
export class Walk extends Cursor {
  /** How many values have not fitted their descriptions on the way to JSON. */
  misfits = 0;
  /** Whether the record around the present value keeps a choice for it in `wire`. */
  hasChoice = false;
  private readonly ancestors = new Map<object, Set<unknown>>();

  constructor(limits?: Partial<Limits>, scope: Scope = emptyScope()) {
    super(limits, scope);
  }

  /**
   * Converts a value that may hold itself, or nest deeper than the stack allows. There it becomes
   * `null`. Meeting a value again is a cycle only if it is met by the same `visitor`.
   */
  enclosing(value: unknown, convert: () => Json, visitor: object = this): Json {
    const { bound } = this;
    const ancestors = this.ancestors.get(visitor) ?? new Set();
    this.ancestors.set(visitor, ancestors);
    if (!ancestors.has(value)) {
      if (typeof value === 'object') ancestors.add(value);
      try {
        return convert();
      } catch {
        this.unbind(bound);
      } finally {
        ancestors.delete(value);
      }
    }
    this.misfits++;
    return null;
  }

  /** Converts a value as if `wire` kept nothing for it. */
  withoutChoice(convert: () => Json): Json {
    const { hasChoice } = this;
    this.hasChoice = false;
    const json = convert();
    this.hasChoice = hasChoice;
    return json;
  }

  /** The closest JSON to a value that does not fit its description. */
  misfit(value: unknown): Json {
    this.misfits++;
    if (typeof value === 'string' || typeof value === 'boolean') return value;
    if (typeof value === 'number') return numberToJson(value);
    if (typeof value === 'bigint') return String(value);
    if (typeof value !== 'object' || value === null) return null;
    if (isBytes(value)) return toBase64(value);
    return this.enclosing(value, () => {
      if (Array.isArray(value)) return Array.from(value, (item) => this.misfit(item));
      const present = Object.entries(value).filter(([, part]) => part !== undefined);
      return Object.fromEntries(present.map(([key, part]) => [key, this.misfit(part)]));
    });
  }

  /** The failure for something that is none of some names. `sort` stands for a long list of them. */
  refuseName(names: readonly unknown[], json: unknown, sort: string, orElse = ''): Failure {
    const list = `${names.length > 1 ? 'one of ' : ''}${names.map(summarize).join(', ')}`;
    const expected = (names.length > MOST_LISTED ? sort : list) + orElse;
    const { kind, found } = this.refuse(expected, json);
    const cause = `expected ${expected}, found ${found}${suggestion(json, names)}`;
    return this.fail(kind, expected, found, cause);
  }
}

/** Any value as JSON for people to read: without a description, it cannot be read back. */
export const looseJson = (value: unknown): Json => new Walk().misfit(value);
