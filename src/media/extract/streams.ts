import { formatPath, type Bytes } from '../../combinators/index.js';
import { asStandard } from '../../movie/walk/catalog.js';
import { definedBy } from '../../movie/walk/ids.js';
import type { Node } from '../../movie/walk/tree.js';
import { oneOf, type Library } from './library.js';
import { MP3_BLOCK_HEAD_BYTES, type StreamHead } from './sounds/sound.js';

/** The sound that plays along with one list of tags. */
export interface Stream {
  /** Of the nearest character around it, or 0 on the main timeline. */
  readonly id: number;
  readonly head: StreamHead | undefined;
  readonly blocks: Bytes[];
  /** For each block, its tag and the frame of the timeline that it is in, counted from 0. */
  readonly places: { readonly node: Node; readonly frame: number }[];
}

/** How far the reading of one list of tags has come. */
interface Progress {
  frame: number;
  stream?: Stream;
}

const isHead = oneOf('SoundStreamHead', 'SoundStreamHead2');
const isBlock = oneOf('SoundStreamBlock');

/** The streams of a movie, each under its first tag. Flash gives most timelines a head and no block. */
export const streamsOf = ({
  catalog,
  nodes,
}: Pick<Library, 'catalog' | 'nodes'>): ReadonlyMap<Node, Stream> => {
  const ownerOf = (node: Node): number => {
    for (let outer = node.parent; outer; outer = outer.parent) {
      const [id] = definedBy(catalog, outer.record);
      if (id !== undefined) return id;
    }
    return 0;
  };
  const streams = new Map<Node, Stream>();
  // By the tag that holds the list, then by the list: a custom tag may hold several.
  const playing = new Map<Node | undefined, Map<string, Progress>>();
  for (const node of nodes) {
    const tag = asStandard(catalog, node.record);
    if (!tag || !(isHead(tag) || isBlock(tag) || tag.type === 'ShowFrame')) continue;
    const lists = playing.get(node.parent) ?? new Map<string, Progress>();
    const list = formatPath(node.list);
    const progress = lists.get(list) ?? { frame: 0 };
    playing.set(node.parent, lists.set(list, progress));
    if (tag.type === 'ShowFrame') {
      progress.frame++;
      continue;
    }
    if (!progress.stream || isHead(tag)) {
      const head = isHead(tag) ? tag : undefined;
      progress.stream = { id: ownerOf(node), head, blocks: [], places: [] };
      streams.set(node, progress.stream);
    }
    if (isBlock(tag)) {
      progress.stream.blocks.push(tag.data);
      progress.stream.places.push({ node, frame: progress.frame });
    }
  }
  return streams;
};

/** Whether every block of a stream is empty, as Flash writes them while nothing sounds. */
export const holdsNoSound = ({ head, blocks }: Stream): boolean =>
  blocks.every(({ length }) => length <= (head?.codec === 'mp3' ? MP3_BLOCK_HEAD_BYTES : 0));
