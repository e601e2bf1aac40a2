import type { Description } from '../description.js';
import { BRANCHING, each, fold, SCALARS, WRAPPERS } from '../fold.js';
import { partsOf } from './parts.js';

const ofParts = (node: Description): string => partsOf(node).map(outlineOf).join('|');

/**
 * The keys and sorts of a description's values, as text. Two descriptions with one outline keep the
 * same parts of any value that both accept. `?` stands for what cannot be known.
 */
export const outlineOf: (description: Description) => string = fold<string>({
  ...each([...SCALARS, 'sparse'], ({ kind }) => kind),
  ...each(['lazy', 'supplied', 'leaf'], () => '?'),
  ...each([...WRAPPERS, ...BRANCHING, 'union', 'orBytes', 'mapped'], ofParts),
  // Only some of its values read back as themselves.
  advised: () => '?',
  list: ({ item }, read) => `[${read(item)}]`,
  struct: ({ fields }, read) => {
    const shown = fields.filter(({ presence }) => presence !== 'hidden');
    return `{${shown.map(({ key, description }) => `${key}:${read(description)}`).join()}}`;
  },
});
