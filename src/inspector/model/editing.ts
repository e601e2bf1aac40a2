import * as E from 'fp-ts/lib/Either.js';
import { decode, type CodecError, type Path } from '../../combinators/index.js';
import { valueAt, withValueAt } from '../../movie/edit/paths.js';
import { recoverAll } from '../../movie/scripts/recover.js';
import { rowAtPath, type Row } from './rows.js';
import { optionsFor, reopen, snapshotOf, type Snapshot } from './snapshot.js';
import { valueToText, valuesFromText } from './typed-values.js';

/** The text to edit for a row. Counts, lengths, flags and the like have none: the encoder sets them. */
export const textToEdit = ({ movie }: Snapshot, { role, path }: Row): string | undefined =>
  role === 'value' ? valueToText(valueAt(movie, path)) : undefined;

/** New bytes in an `Unknown` tag or a raw script may read as records, which the tree must then show. */
const withTagReadAgain = (snapshot: Snapshot, path: Path): Snapshot => {
  if (path[0] !== 'tags') return snapshot;
  const { movie, file, root, tagCodec } = snapshot;
  const tag = rowAtPath(root, path.slice(0, 2));
  const read = decode(tagCodec, file.settings)(file.bytes.subarray(tag.start / 8, tag.end / 8));
  return E.isRight(read) ? snapshotOf(withValueAt(movie, tag.path, read.right), file) : snapshot;
};

/** The movie with some typed text as the value of a field, or the encoder's reason to refuse it. */
export const editField = (
  { movie, file }: Snapshot,
  path: Path,
  text: string,
): E.Either<CodecError, Snapshot> => {
  const attempt = (value: unknown) => reopen(withValueAt(movie, path, value), file.settings);
  const [likeliest, other] = valuesFromText(text, valueAt(movie, path));
  const first = attempt(likeliest);
  const second = E.isLeft(first) && other !== undefined ? attempt(other) : first;
  return E.isRight(second) ? E.right(withTagReadAgain(second.right, path)) : first;
};

/** The movie with its obfuscated scripts as plain ones, which no edit can disturb. */
export const recoverScriptsIn = ({ movie, file }: Snapshot): E.Either<CodecError, Snapshot> =>
  E.flatMap(recoverAll(movie, optionsFor(file.settings, movie.scaleform)), (plain) =>
    reopen(plain, file.settings),
  );
