import * as E from 'fp-ts/lib/Either.js';
import type { Bytes, Malformed, Path, Typed } from '../../combinators/index.js';
import { viewOf } from '../../combinators/internal.js';
import { asStandard } from '../../movie/walk/catalog.js';
import { pathOf, type Node } from '../../movie/walk/tree.js';
import { bitmapContent } from './bitmaps/bitmap.js';
import { ANY_DATA, dataType } from './data-type.js';
import { kindOfCode } from './kinds.js';
import {
  isBinaryData,
  isBitmap,
  isFont,
  isShape,
  isSound,
  oneOf,
  type Library,
} from './library.js';
import type { AnyAssetKind, Content } from './model.js';
import type { Outcome } from './outcome.js';
import { eventSoundContent, soundStreamContent } from './sounds/sound.js';
import { streamsOf, type Stream } from './streams.js';
import { fontSvg } from './svg/glyphs.js';
import { svgContent } from './svg/markup.js';
import { morphAt } from './svg/morph.js';
import { shapeSvg } from './svg/shape.js';
import { editTextContent, fontName, staticTextContent } from './text.js';

/** An asset that has been found but not converted. */
export interface Source {
  readonly kind: AnyAssetKind;
  readonly id: number;
  readonly path: Path;
  /** Tells it from the other assets of the same character. */
  readonly part?: 'start' | 'end' | 'stream' | 'texts';
  /** For its file, if it is not exported. */
  readonly ownName?: string;
  readonly convert: () => Outcome<Content>;
  /** The same asset in another format, under an extra kind. */
  readonly alternative?: Pick<Source, 'kind' | 'convert'>;
}

type Definition = Omit<Source, 'path'>;

const isMorph = oneOf('DefineMorphShape', 'DefineMorphShape2');
const isCffFont = oneOf('DefineFont4');
const isStaticText = oneOf('DefineText', 'DefineText2');
const isEditText = oneOf('DefineEditText');
const isMalformed = oneOf('Malformed');

const copied = (data: Bytes, extension: string, mediaType: string): Outcome<Content> =>
  E.right({ extension, mediaType, data: viewOf(data).slice(), warnings: [] });

/** Every definition starts with its id, so even one that cannot be read is reported under it. */
const unreadable = ({ code, data, error }: Malformed): readonly Definition[] => {
  const kind = kindOfCode(code);
  const id = (data[0] ?? 0) | ((data[1] ?? 0) << 8);
  return kind ? [{ kind, id, convert: () => E.left(error) }] : [];
};

/** Whether only custom tags have a code, so that it says nothing of what a tag holds. */
const isCustomCode = (code: number, { catalog }: Library): boolean => {
  const claims = catalog.tagSet.tags.filter((codec) => codec.code === code);
  return claims.length > 0 && claims.every(({ type }) => catalog.custom.has(type));
};

/** A font without glyphs only names one of the device's, and an empty text field holds nothing. */
const definedBy = (tag: Typed, library: Library): readonly Definition[] => {
  const one = (
    kind: AnyAssetKind,
    { id }: { id: number },
    convert: Source['convert'],
    ownName = '',
  ) => [{ kind, id, convert, ownName }];
  if (isBitmap(tag)) return one('bitmap', tag, () => bitmapContent(tag, library));
  if (isShape(tag)) return one('shape', tag, () => E.right(svgContent(shapeSvg(tag, library))));
  if (isMorph(tag)) {
    return (['start', 'end'] as const).map((part) => ({
      kind: 'morphShape',
      id: tag.id,
      part,
      convert: () => E.right(svgContent(shapeSvg(morphAt(tag, part), library))),
    }));
  }
  if (isFont(tag) && tag.glyphs.length > 0) {
    const convert = () => E.right(svgContent(fontSvg(tag, library)));
    return one('font', tag, convert, fontName(tag, library));
  }
  if (isCffFont(tag)) {
    const { data, name } = tag;
    return data?.length ? one('font', tag, () => copied(data, 'otf', 'font/otf'), name) : [];
  }
  if (isStaticText(tag)) return one('text', tag, () => E.right(staticTextContent(tag, library)));
  if (isEditText(tag) && tag.text) return one('text', tag, () => E.right(editTextContent(tag)));
  if (isSound(tag)) return one('sound', tag, () => eventSoundContent(tag));
  if (isBinaryData(tag)) {
    return one('binaryData', tag, () => {
      const { extension, mediaType } = library.detectExtensions ? dataType(tag.data) : ANY_DATA;
      return copied(tag.data, extension, mediaType);
    });
  }
  return isMalformed(tag) && !isCustomCode(tag.code, library) ? unreadable(tag) : [];
};

const CUT_SHORT = 'its tag is cut short';

const noteCut = (content: Content): Content => ({
  ...content,
  warnings: [CUT_SHORT, ...content.warnings],
});

const isCutShort = (tag: Typed): boolean =>
  'wire' in tag && typeof tag.wire === 'object' && tag.wire !== null && 'cutShort' in tag.wire;

const sourcesOfTag = (node: Node, library: Library): readonly Source[] => {
  const tag = asStandard(library.catalog, node.record);
  if (!tag) return [];
  return definedBy(tag, library).map(({ convert, ...definition }) => ({
    ...definition,
    path: pathOf(node),
    convert: isCutShort(tag) ? () => E.map(noteCut)(convert()) : convert,
  }));
};

const sourceOfStream = (node: Node, { id, head, blocks }: Stream): Source => ({
  kind: 'soundStream',
  id,
  part: 'stream',
  path: pathOf(node),
  convert: () => soundStreamContent(head, blocks),
});

/** Every asset of a movie, in the order of its tags. */
export const sourcesOf = (library: Library): readonly Source[] => {
  const streams = streamsOf(library);
  return library.nodes.flatMap((node) => {
    const stream = streams.get(node);
    return stream?.blocks.length ? sourceOfStream(node, stream) : sourcesOfTag(node, library);
  });
};
