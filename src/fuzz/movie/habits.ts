// What Adobe's tools write every day, though the specification does not mention it.
import { decodeAbc, encodeAbc } from '../../abc/abc.js';
import type { Pool } from '../../abc/pool.js';
import type { Bytes, Typed, Wire } from '../../combinators/index.js';
import { orThrow } from '../../movie/or-throw.js';
import type { Outline } from '../../records/shape-records.js';
import type { Tag } from '../../tags/model.js';
import type { Draws } from '../draws/draws.js';

const ODDS = 0.3;

/** Flex fills a glyph on the right of its edges, where Flash fills it on the left. */
const filledOnTheRight = (glyph: Outline): Outline => {
  const [first, ...others] = glyph.records;
  if (first?.type !== 'StyleChange') return glyph;
  const { fillStyle0, ...opening } = first;
  return { ...glyph, records: [{ ...opening, fillStyle1: 1 }, ...others] };
};

/** The count of a pool includes its index 0, which some compilers count even if there is no other. */
const countingIndexZero = (block: Bytes): Bytes => {
  const abc = decodeAbc(block);
  if (abc._tag === 'Left') return block;
  const counted = (pool: Pool<number>): Pool<number> =>
    pool.entries.length > 0 ? pool : { ...pool, wire: { entries: { prefix: { stored: 1 } } } };
  const { ints, uints, doubles } = abc.right;
  return orThrow(
    encodeAbc({
      ...abc.right,
      ints: counted(ints),
      uints: counted(uints),
      doubles: counted(doubles),
    }),
  );
};

/** The choices that a real writer may make for a tag. */
const choicesFor = (tag: Tag, draws: Draws): Wire | undefined => {
  const maybe = (key: string, choice: unknown): Wire | false =>
    draws.at(key).chance(ODDS) && { [key]: choice };
  switch (tag.type) {
    case 'EnableDebugger2':
      return { ...maybe('reserved', { stored: draws.at('stored').integer(1, 0xffff) }) };
    case 'DefineFontInfo':
    case 'DefineFontInfo2':
    case 'DefineFont2':
      // The name ends in one NUL.
      return { ...maybe('name', 1) };
    case 'DefineFont3':
      return {
        ...maybe('name', 1),
        ...(tag.glyphs.length === 0 && maybe('glyphs', { noEndOffset: true })),
      };
    default:
      return undefined;
  }
};

/** A standard tag as a real writer may have it. Habits that only `wire` can hold need `withWire`. */
export const withHabits = (given: Typed, draws: Draws, withWire: boolean): Typed => {
  let tag = given as Tag & { readonly wire?: Wire };
  if ('glyphs' in tag && draws.at('right').chance(ODDS))
    tag = { ...tag, glyphs: tag.glyphs.map(filledOnTheRight) };
  if (withWire && tag.type === 'DoABC' && draws.at('pools').chance(ODDS))
    tag = { ...tag, abc: countingIndexZero(tag.abc) };
  if (withWire && tag.type === 'SoundStreamHead2' && draws.at('playback').chance(ODDS)) {
    const reserved = draws.at('reserved').integer(1, 15);
    tag = { ...tag, playback: { ...tag.playback, wire: { reserved } } };
  }
  const choices = withWire ? choicesFor(tag, draws) : undefined;
  if (choices && Object.keys(choices).length > 0)
    tag = { ...tag, wire: { ...tag.wire, ...choices } };
  return tag;
};
