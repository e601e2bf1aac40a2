import { formatPath, type Bytes } from '../../combinators/index.js';
import { asStandard } from '../../movie/walk/catalog.js';
import { definedBy } from '../../movie/walk/ids.js';
import type { Node } from '../../movie/walk/tree.js';
import { oneOf, type Library } from './library.js';
import type { StreamHead } from './sounds/sound.js';

/** The sound that plays along with one list of tags. */
export interface Stream {
  /** Of the nearest character around it, or 0 on the main timeline. */
  readonly id: number;
  readonly head: StreamHead | undefined;
  readonly blocks: Bytes[];
}

const isHead = oneOf('SoundStreamHead', 'SoundStreamHead2');
const isBlock = oneOf('SoundStreamBlock');

/** The streams of a movie, each under its first tag. Flash gives most timelines a head and no block. */
export const streamsOf = ({ catalog, nodes }: Library): ReadonlyMap<Node, Stream> => {
  const ownerOf = (node: Node): number => {
    for (let outer = node.parent; outer; outer = outer.parent) {
      const [id] = definedBy(catalog, outer.record);
      if (id !== undefined) return id;
    }
    return 0;
  };
  const streams = new Map<Node, Stream>();
  // By the tag that holds the list, then by the list: a custom tag may hold several.
  const playing = new Map<Node | undefined, Map<string, Stream>>();
  for (const node of nodes) {
    const tag = asStandard(catalog, node.record);
    if (!tag || !(isHead(tag) || isBlock(tag))) continue;
    const lists = playing.get(node.parent) ?? new Map<string, Stream>();
    const list = formatPath(node.list);
    let stream = lists.get(list);
    if (!stream || isHead(tag)) {
      stream = { id: ownerOf(node), head: isHead(tag) ? tag : undefined, blocks: [] };
      playing.set(node.parent, lists.set(list, stream));
      streams.set(node, stream);
    }
    if (isBlock(tag)) stream.blocks.push(tag.data);
  }
  return streams;
};
