import type { Abc } from '../../abc/abc.js';
import { failAt, type TextFile } from '../syntax/errors.js';
import { Reader } from '../syntax/reader.js';
import { layoutOf, unitsOf, withInner, type Item, type Layout } from './layout.js';
import { methodIndex, startDraft } from './link/draft.js';
import { finish } from './link/finish.js';
import { readItems, readVersion } from './read/items.js';
import { readMethod } from './read/members.js';

const versionOf = ({ majorVersion, minorVersion }: Abc): string =>
  `${majorVersion}.${minorVersion}`;

/** Assembles the text of a whole block, into the pools and the order of another if one is given. */
export const readBlock = (source: TextFile, like: Abc | undefined): Abc => {
  const reader = new Reader(source);
  const { empty, place } = readVersion(reader);
  if (like && place && versionOf(like) !== versionOf(empty))
    failAt(place, `the block's own version, ${versionOf(like)}`, versionOf(empty));
  const layout = layoutOf(like ?? empty);
  const draft = startDraft(layout, unitsOf(layout).flat());
  readItems(reader, draft);
  return finish(draft);
};

/** Puts some texts in the place of some items of a block. They may define others again, and new ones. */
export const replaceItems = (
  sources: readonly TextFile[],
  replaced: readonly Item[],
  layout: Layout,
): Abc => {
  const draft = startDraft(layout, replaced);
  for (const source of sources) readItems(new Reader(source), draft);
  return finish(draft);
};

/** Puts a text in the place of one method and the functions inside it. */
export const replaceMethod = (source: TextFile, index: number, layout: Layout): Abc => {
  const [reader, draft] = [new Reader(source), startDraft(layout, [])];
  reader.nextLine();
  reader.keyword(['method'], '"method"');
  readMethod(methodIndex(draft, index), reader, draft);
  if (reader.nextLine()) reader.fail('the end of the text');
  return finish(draft, withInner(index, layout));
};
