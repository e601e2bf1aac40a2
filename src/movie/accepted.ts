import type { Action } from '../actions/model.js';
import type { Bytes, Typed } from '../combinators/index.js';
import type { Tag } from '../tags/model.js';
import type { Edit } from './edit/tags.js';
import type { Given } from './given.js';
import type { Movie } from './model.js';

/** What a compile error advises where a custom tag meets a function that was not told of it. */
export type TagAdvice = 'custom tags need the tagSet option';
type ActionAdvice = 'custom actions need the tagSet option';

// The compiler prints an alias with its arguments, used or not. So each of these puts advice in the
// first line of an error and is still the very type that it stands for. They are not exported, so
// that a user's declaration files spell them out instead of importing them from outside the entries.
type MovieOfSet<_Advice, T extends Typed, A extends Typed> = Movie<Tag<T, A>>;
type EditOfSet<_Advice, T extends Typed, A extends Typed> = Edit<T, A>;
// The same names as `Tag<T>['type']`, which as a bare look-up would lose its alias.
type TypeInSet<_Advice, T extends Typed> = Tag['type'] | T['type'];
// The empty `Extract` makes those files write `Tag` or `Action`, and not each of its members.
type TagOfSet<_Advice, T extends Typed, A extends Typed> = Tag<T, A> | Extract<T, never>;
type ActionOfSet<_Advice, A extends Typed> = Action<A> | Extract<A, never>;
type ScriptOfSet<Advice, A extends Typed> = readonly ActionOfSet<Advice, A>[] | Bytes;

/**
 * What a function takes under a tag set, named so that a forgotten `tagSet` explains itself. It is
 * a table because an imported alias would be printed under its own name, without the advice.
 */
export interface Accepted<T extends Typed, A extends Typed, Advice = TagAdvice> {
  readonly movie: MovieOfSet<Advice, Given<T>, Given<A>>;
  /** The same, in a place from which the custom types may be inferred. */
  readonly inferredMovie: MovieOfSet<Advice, T, A>;
  readonly edit: EditOfSet<Advice, Given<T>, Given<A>>;
  readonly tag: TagOfSet<Advice, Given<T>, Given<A>>;
  readonly type: TypeInSet<Advice, T>;
  readonly action: ActionOfSet<ActionAdvice, Given<A>>;
  readonly script: ScriptOfSet<ActionAdvice, Given<A>>;
}
