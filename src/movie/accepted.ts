import type { Action } from '../actions/model.js';
import type { Bytes, Typed } from '../combinators/index.js';
import type { Tag } from '../tags/model.js';
import type { Edit } from './edit/tags.js';
import type { Given } from './given.js';
import type { Movie } from './model.js';

/** What a compile error advises where a custom tag meets a function that was not told of it. */
export type TagAdvice = 'custom tags need the tagSet option';
type ActionAdvice = 'custom actions need the tagSet option';

// These aliases exist for their compile errors. The compiler prints an alias with all its type
// arguments, so the unused `_Advice` shows a hint in the first line of an error without changing
// the type. They are not exported: a user's declaration files would then try to import them.
type MovieOfSet<_Advice, T extends Typed, A extends Typed> = Movie<Tag<T, A>>;
type EditOfSet<_Advice, T extends Typed, A extends Typed> = Edit<T, A>;
// It equals `Tag<T>['type']`. Written that way, the compiler would print it without the alias and
// hint.
type TypeInSet<_Advice, T extends Typed> = Tag['type'] | T['type'];
// `Extract<T, never>` adds nothing. It makes a user's declaration files say `Tag` or `Action`,
// instead of listing every member of the union.
type TagOfSet<_Advice, T extends Typed, A extends Typed> = Tag<T, A> | Extract<T, never>;
type ActionOfSet<_Advice, A extends Typed> = Action<A> | Extract<A, never>;
type ScriptOfSet<Advice, A extends Typed> = readonly ActionOfSet<Advice, A>[] | Bytes;

/**
 * The types of arguments under a tag set: `Accepted<T, A>['movie']` is `Movie<Tag<T, A>>`, with a
 * hint in the compile error if `tagSet` was forgotten. They are fields of an interface because an
 * imported alias would be printed under its own name, without the hint.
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
