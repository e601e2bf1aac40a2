import type { Library } from '../../media/extract/library.js';
import type { DecodeOptions, Movie } from '../../movie/model.js';
import { validate } from '../../movie/validate/validate.js';
import { inputName } from '../input.js';
import { formatCount } from '../terminal.js';
import type { Change } from './apply.js';
import { changedTags } from './changed-tags.js';
import { targetName, type Edit } from './edit.js';

const IDS_LISTED = 10;

const listed = (others: Change['others']): string =>
  [...new Set(others.map(({ kind }) => kind))]
    .map((kind) => {
      const ids = others.filter((other) => other.kind === kind).map(({ id }) => id);
      const more = ids.length - IDS_LISTED;
      const rest = more > 0 ? ` and ${formatCount(more)} more` : '';
      return `${kind} ${ids.slice(0, IDS_LISTED).join(', ')}${rest}`;
    })
    .join('; ');

/** A line that says what an edit did. */
export const changeLine = ({ edit, changed, others }: Change, { names }: Library): string => {
  const [name] =
    edit.kind === 'translation' || edit.kind === 'script' ? [] : (names.get(edit.id) ?? []);
  const target = `${targetName(edit)}${name === undefined ? '' : ` ${JSON.stringify(name)}`}`;
  const source = inputName(edit.path);
  if (!changed) return `${target}: ${source} changes nothing`;
  if (others.length === 0) return `${target}: from ${source}`;
  const lead = edit.kind === 'translation' ? 'which changes' : 'which also changes';
  return `${target}: from ${source}, ${lead} ${listed(others)}`;
};

/** Edits of these kinds change tags that no other tag looks inside. */
const SELF_CONTAINED: readonly Edit['kind'][] = ['bitmap', 'text', 'sound', 'binaryData'];

const addedFindings = (before: Movie, after: Movie, options: DecodeOptions): readonly string[] => {
  // Paths are no guide: an edit may add a tag, and so move the others.
  const withoutPlace = (message: string): string => message.replace(/\[\d+\]/g, '');
  const known = new Set(validate(before, options).map(({ message }) => withoutPlace(message)));
  return validate(after, options)
    .map(({ message }) => message)
    .filter((message) => !known.has(withoutPlace(message)));
};

/** What `validate` finds in a patched movie and not in the original. */
export const newFindings = (
  before: Movie,
  after: Movie,
  edits: readonly Edit[],
  options: DecodeOptions,
): readonly string[] => {
  // Validating a whole game twice takes longer than all the rest, so the changed tags go first.
  const isClear =
    edits.every(({ kind }) => SELF_CONTAINED.includes(kind)) &&
    addedFindings(...changedTags(before, after), options).length === 0;
  return isClear ? [] : addedFindings(before, after, options);
};
