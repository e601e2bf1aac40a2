import type { Library } from '../../media/extract/library.js';
import type { DecodeOptions, Movie } from '../../movie/model.js';
import { validate } from '../../movie/validate/validate.js';
import { inputName } from '../input.js';
import { formatCount } from '../terminal.js';
import type { Change } from './apply.js';
import { targetName } from './edit.js';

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

/** What `validate` finds in a patched movie and not in the original. */
export const newFindings = (
  before: Movie,
  after: Movie,
  options: DecodeOptions,
): readonly string[] => {
  // Paths are no guide: an edit may add a tag, and so move the others.
  const withoutPlace = (message: string): string => message.replace(/\[\d+\]/g, '');
  const known = new Set(validate(before, options).map(({ message }) => withoutPlace(message)));
  return validate(after, options)
    .map(({ message }) => message)
    .filter((message) => !known.has(withoutPlace(message)));
};
