import * as E from 'fp-ts/lib/Either.js';
import type { Path, Typed } from '../../combinators/index.js';
import { counted, summarize } from '../../combinators/internal.js';
import type { Movie } from '../../movie/model.js';
import type { Catalog } from '../../movie/walk/catalog.js';
import { tagNodes } from '../../movie/walk/tags.js';
import { pathOf, type Node } from '../../movie/walk/tree.js';
import { valueAt } from '../../movie/edit/paths.js';
import { idOf, type IdOrName } from '../extract/look-up.js';
import { failure, type Outcome } from '../extract/outcome.js';
import type { StreamHead } from '../extract/sounds/sound.js';
import { holdsNoSound, streamsOf, type Stream } from '../extract/streams.js';

/** A stream, and the part of a list of tags that is its own: up to the next head, or the end. */
export interface StreamPlace {
  readonly stream: Stream;
  /** The list, and where it is in the movie. */
  readonly tags: readonly Typed[];
  readonly path: Path;
  /** The index of its first tag, and the one past its part. */
  readonly start: number;
  readonly end: number;
  /** The first frame that it cannot have a block in. */
  readonly endFrame: number;
  /** The list's other heads that a player may take for this stream's, or the reverse. */
  readonly rivalHeads: readonly StreamHead[];
}

const isFrameEnd = ({ type }: Typed): boolean => type === 'ShowFrame';

const placeOf = (
  [first, stream]: readonly [Node, Stream],
  all: readonly (readonly [Node, Stream])[],
  movie: Movie<Typed>,
): StreamPlace => {
  const path = pathOf(first).slice(0, -1);
  const listed = valueAt(movie, path);
  const tags: readonly Typed[] = Array.isArray(listed) ? listed : [];
  const others = all.filter(([node]) => node !== first && tags[node.index] === node.record);
  const end = others.find(([node]) => node.index > first.index)?.[0].index ?? tags.length;
  const endedFrames = tags.slice(0, end).filter(isFrameEnd).length;
  return {
    stream,
    tags,
    path,
    start: first.index,
    end,
    endFrame: Math.max(endedFrames, stream.places.at(-1)!.frame + 1),
    rivalHeads: others
      .filter(([node, other]) => node.index > first.index || !holdsNoSound(other))
      .flatMap(([, { head }]) => head ?? []),
  };
};

/** Finds a stream of a timeline, by its number among those with blocks, or else the first with sound. */
export const findStream = (
  key: IdOrName,
  number: number | undefined,
  movie: Movie<Typed>,
  catalog: Catalog,
): Outcome<StreamPlace> =>
  E.flatMap(idOf(key, movie, catalog), (id) => {
    const nodes = tagNodes(catalog, movie);
    const all = [...streamsOf({ catalog, nodes })].filter(([, stream]) => stream.id === id);
    const filled = all.filter(([, { blocks }]) => blocks.length > 0);
    const found =
      number === undefined
        ? (filled.find(([, stream]) => !holdsNoSound(stream)) ?? filled[0])
        : filled[number - 1];
    if (found) return E.right(placeOf(found, all, movie));
    const which = number === undefined ? 'a sound stream' : `sound stream ${summarize(number)}`;
    const where = id === 0 ? 'on the main timeline' : `in a sprite with id ${id}`;
    const present = filled.length === 0 ? 'none' : counted(filled.length, 'stream');
    return failure('missing', `${which} ${where}`, present);
  });

/** The list with another stream. A block takes the place of its frame's old one, or ends the frame. */
export const withStream = (
  { stream, tags, start, end }: StreamPlace,
  head: StreamHead,
  blocks: ReadonlyMap<number, Typed>,
): readonly Typed[] => {
  const oldBlocks = new Set(stream.places.map(({ node }) => node.index));
  const waiting = new Map(blocks);
  let frame = 0;
  return tags.flatMap((tag, index) => {
    const own = index >= start && index < end;
    const result: Typed[] = index === start ? [head] : [];
    const block = own && (oldBlocks.has(index) || isFrameEnd(tag)) && waiting.get(frame);
    if (block) {
      result.push(block);
      waiting.delete(frame);
    }
    if (isFrameEnd(tag)) frame++;
    return index === start || oldBlocks.has(index) ? result : [...result, tag];
  });
};
