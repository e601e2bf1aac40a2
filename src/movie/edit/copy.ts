import { left, right, type Either } from 'fp-ts/lib/Either.js';
import type { Bytes, CodecError, Typed } from '../../combinators/index.js';
import { counted, quote } from '../../combinators/internal.js';
import type { Tag } from '../../tags/model.js';
import type { Accepted } from '../accepted.js';
import { importAssets } from '../build/tags.js';
import { freeIds } from '../query/characters.js';
import { graphOf, reach, type Graph } from '../query/graph.js';
import { classUsedBy, namesIn } from '../query/names.js';
import { scaleformOpening } from '../walk/annotations.js';
import { asStandard, catalogOf, type Catalog } from '../walk/catalog.js';
import { mapIds } from '../walk/ids.js';
import { leadingId, mayHideIds } from '../walk/opaque.js';
import { rewriteTags, tagNodes } from '../walk/tags.js';
import { pathOf, type Node } from '../walk/tree.js';
import type { ReferenceOptions } from './characters.js';
import { reindexing } from './custom-tags.js';
import { hiddenIds, noCharacter, refusal } from './errors.js';

/** The tags that open a movie, after which the copies go. */
const PREAMBLE = [
  'FileAttributes',
  'Metadata',
  'SetBackgroundColor',
  'Protect',
  'EnableDebugger',
  'EnableDebugger2',
  'EnableTelemetry',
  'DebugID',
  'ScriptLimits',
  'ProductInfo',
  'DefineSceneAndFrameLabelData',
];

const jpegTablesIn = (catalog: Catalog, nodes: readonly Node[]): Bytes => {
  for (const { record } of nodes) {
    const tag = asStandard(catalog, record);
    if (tag?.type === 'JPEGTables') return tag.data;
  }
  return new Uint8Array(0);
};

const isMarker = (bytes: Bytes, at: number, code: number): boolean =>
  bytes.at(at) === 0xff && bytes.at(at + 1) === code;

const [START_OF_IMAGE, END_OF_IMAGE] = [0xd8, 0xd9];

/** One JPEG stream from two, without the markers that end the first and start the second. */
const wholeJpeg = (tables: Bytes, image: Bytes): Bytes => {
  const seam = isMarker(tables, -2, END_OF_IMAGE) && isMarker(image, 0, START_OF_IMAGE) ? 2 : 0;
  const whole = new Uint8Array(tables.length + image.length - 2 * seam);
  whole.set(tables.slice(0, tables.length - seam));
  whole.set(image.slice(seam), tables.length - seam);
  return whole;
};

/** A tag that is copied unread, or one that may define or add to a character that is. */
const hidingNode = (
  catalog: Catalog,
  graph: Graph,
  copied: readonly Node[],
  ids: ReadonlySet<number>,
): Node | undefined =>
  copied.find(({ record }) => mayHideIds(catalog, record)) ??
  graph.nodes.find(({ record }) => {
    const id = leadingId(record);
    return id === undefined ? mayHideIds(catalog, record) : ids.has(id);
  });

/** A class is code, which cannot be copied with the character that is bound to it. */
const missingClass = (
  catalog: Catalog,
  source: Graph,
  copied: readonly Node[],
  target: readonly Node[],
): CodecError | undefined => {
  const { classes } = namesIn(catalog, target);
  for (const node of copied) {
    const name = classUsedBy(catalog, node.record);
    if (name === undefined || !source.names.classes.has(name) || classes.has(name)) continue;
    const cause = `the tag needs the class ${quote(name)}, which the other movie does not bind`;
    return refusal('unsupported', pathOf(node), `the class ${quote(name)}`, 'none', cause);
  }
  return undefined;
};

/**
 * Copies a character from `source`, with all that it needs, to the start of another movie under fresh
 * ids. It gives that movie and the copy's id. Export names and classes are not copied.
 */
export const copyCharacter =
  <CustomTag extends Typed = never, CustomAction extends Typed = never>(
    source: Accepted<CustomTag, CustomAction>['movie'],
    id: number,
    options?: ReferenceOptions<CustomTag, CustomAction>,
  ) =>
  (
    target: Accepted<CustomTag, CustomAction>['movie'],
  ): Either<
    CodecError,
    {
      readonly movie: Accepted<CustomTag, CustomAction>['movie'];
      readonly id: number;
    }
  > => {
    const [catalog, ofTarget] = [catalogOf(options, source), catalogOf(options, target)];
    const graph = graphOf(catalog, source);
    const needed = reach(graph, [id]);
    const units = graph.units.filter((unit) => needed.units.has(unit));
    const copied = units.flatMap(({ nodes }) => nodes);
    const hiding = hidingNode(catalog, graph, copied, needed.ids);
    if (hiding && !options?.ignoreUnknown) return left(hiddenIds(hiding));
    if (!graph.defined.has(id)) return left(noCharacter(id));
    const unbound = missingClass(catalog, graph, copied, tagNodes(ofTarget, target));
    if (unbound) return left(unbound);
    const reindex = reindexing(catalog, copied, target);
    if (reindex._tag === 'Left') return reindex;

    // An id that the source never defines is renumbered too, lest it name something in the target.
    const inOrder = new Set([...graph.defined, ...needed.ids].filter((old) => needed.ids.has(old)));
    const free = freeIds(ofTarget, target);
    const fresh = new Map<number, number>();
    for (const old of inOrder) {
      const next = free.next().value;
      if (next === undefined) {
        return left(refusal('range', [], counted(inOrder.size, 'free id'), String(fresh.size)));
      }
      fresh.set(old, next);
    }

    const tables = jpegTablesIn(catalog, graph.nodes);
    const adapt = (record: Typed): Tag | Typed => {
      const tag = asStandard(catalog, record);
      // A movie has one set of JPEG tables, so the image must bring its own.
      if (tag?.type === 'DefineBits') {
        return { type: 'DefineBitsJPEG2', id: tag.id, data: wholeJpeg(tables, tag.data) };
      }
      if (tag?.type !== 'ImportAssets' && tag?.type !== 'ImportAssets2') return record;
      const assets = tag.assets.filter((asset) => fresh.has(asset.id));
      const suited = importAssets(tag.url, assets, target);
      return suited.type === tag.type ? { ...tag, assets } : suited;
    };
    const originals = { tags: units.map(({ tag }) => tag as Tag<CustomTag, CustomAction>) };
    const copies = rewriteTags(catalog, originals, (tag) =>
      mapIds(catalog, reindex.right(adapt(tag)), (old) => fresh.get(old) ?? old),
    ).tags;

    // Scaleform puts tags of its own in front of FileAttributes.
    const attributes = target.tags.findIndex(({ type }) => type === 'FileAttributes');
    const opening = target.scaleform
      ? Math.max(attributes, scaleformOpening(catalog, target) - 1)
      : -1;
    const body = target.tags.findIndex(
      ({ type }, index) => index > opening && !PREAMBLE.includes(type),
    );
    const at = body < 0 ? target.tags.length : body;
    const tags = [...target.tags.slice(0, at), ...copies, ...target.tags.slice(at)];
    return right({ movie: { ...target, tags }, id: fresh.get(id)! });
  };
