import type { Path } from '../../combinators/index.js';
import { property } from '../../combinators/internal.js';
import { categoryOf } from './categories.js';
import { idOf } from './labels.js';
import { ancestorsOf, tagOf, typeOf, type Row } from './rows.js';

/** What to preview. The id 0 is the main timeline. */
export type Subject =
  | { readonly kind: 'character'; readonly id: number; readonly frame: number }
  | { readonly kind: 'stream'; readonly id: number }
  /** One of the scripts that lie under a path. */
  | { readonly kind: 'script'; readonly path: Path; readonly index: number };

const SCRIPT_FIELDS = new Set(['actions', 'clipActions', 'buttonActions']);

/** A font is shown this many glyphs at a time, and a subject's `frame` is then the page. */
export const GLYPHS_PER_PAGE = 96;

const usedBy = (row: Row): number | undefined => {
  const id = idOf(row) ?? property(row.value, 'bitmapId') ?? property(row.value, 'fontId');
  return typeof id === 'number' && id !== 0xffff ? id : undefined;
};

/** What a row is about: its script, the nearest character that it names, or else its frame. */
export const subjectOf = (row: Row): Subject => {
  const tag = tagOf(row);
  if (!tag) return { kind: 'character', id: 0, frame: 1 };
  const chain = [row, ...ancestorsOf(row)];
  const inTag = chain.slice(0, chain.indexOf(tag) + 1);
  const script =
    categoryOf(tag) === 'scripts' ? tag : inTag.find(({ name }) => SCRIPT_FIELDS.has(name));
  if (script) return { kind: 'script', path: script === tag ? tag.path : row.path, index: 0 };
  const type = typeOf(tag) ?? '';
  const timeline = (tag.parent && idOf(tag.parent)) ?? 0;
  if (type.startsWith('SoundStream')) return { kind: 'stream', id: timeline };
  const isPlacement = /^(Place|Remove)Object/.test(type) && row.name !== 'id';
  const id = isPlacement ? undefined : inTag.map(usedBy).find((used) => used !== undefined);
  const [field, index] = row.path.slice(tag.path.length);
  const glyph = field === 'glyphs' && typeof index === 'number' ? index : 0;
  return id === undefined
    ? { kind: 'character', id: timeline, frame: tag.frame ?? 1 }
    : { kind: 'character', id, frame: Math.floor(glyph / GLYPHS_PER_PAGE) + 1 };
};
