import { isLeft, left, right, type Either } from 'fp-ts/lib/Either.js';
import type { CodecError, Typed } from '../../combinators/index.js';
import { property, quote, summarize } from '../../combinators/internal.js';
import { encodeMovie } from '../codec.js';
import { Refused, refusal } from '../edit/errors.js';
import type { Movie, TagSetOption } from '../model.js';
import { stillWrapped } from '../unwrapped.js';

/** The movies that an edit is given, each under the word that its errors use for it. */
type Movies = Readonly<Record<string, Movie<Typed>>>;

const notAMovie = (role: string, value: unknown): CodecError | undefined => {
  if (Array.isArray(property(value, 'tags'))) return undefined;
  const error =
    stillWrapped(value) ?? refusal('invalid', [], 'a movie with tags', summarize(value));
  return role === 'movie' ? error : { ...error, message: `${error.message} (the ${role})` };
};

/**
 * An edit throws if a movie does not match its types. Encoding that movie finds the field at fault.
 */
const explained = (
  thrown: unknown,
  movies: Movies,
  options: TagSetOption<Typed, Typed> | undefined,
): CodecError => {
  for (const [role, movie] of Object.entries(movies)) {
    const encoded = encodeMovie<Typed, Typed>(
      { ...movie, compression: 'none' },
      { tagSet: options?.tagSet },
    );
    if (!isLeft(encoded)) continue;
    const { message } = encoded.left;
    return { ...encoded.left, message: role === 'movie' ? message : `${message}, in the ${role}` };
  }
  const found = thrown instanceof Error ? quote(thrown.message) : 'an exception';
  const cause = `an argument is not of its type, or a function of the tag set threw: ${found}`;
  return refusal('invalid', [], 'arguments of their types', found, cause);
};

/** Runs an edit of some movies. Whatever they are, and whatever it throws, the result is an `Either`. */
export const attempting = <A>(
  movies: Movies,
  options: TagSetOption<Typed, Typed> | undefined,
  edit: () => A,
): Either<CodecError, A> => {
  try {
    for (const [role, movie] of Object.entries(movies)) {
      const error = notAMovie(role, movie);
      if (error) return left(error);
    }
    return right(edit());
  } catch (thrown) {
    if (thrown instanceof Refused) return left(thrown.error);
    try {
      return left(explained(thrown, movies, options));
    } catch {
      // A getter of the movie itself throws, so it cannot even be copied for the encoder.
      return left(explained(thrown, {}, options));
    }
  }
};
