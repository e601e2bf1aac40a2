import * as E from 'fp-ts/lib/Either.js';
import type { Bytes, Malformed, Typed } from '../../combinators/index.js';
import { viewOf } from '../../combinators/internal.js';
import { asStandard } from '../../movie/walk/catalog.js';
import { pathOf, type Node } from '../../movie/walk/tree.js';
import { bitmapContent } from './bitmaps/bitmap.js';
import { ANY_DATA, dataType } from './data-type.js';
import { ttfContent } from './fonts/ttf.js';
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
import type { AnyAssetKind, Content, Source } from './model.js';
import type { Outcome } from './outcome.js';
import { poContent, textsIn } from './po.js';
import { eventSoundFlv, needsFlv } from './sounds/flv.js';
import { eventSoundContent } from './sounds/sound.js';
import { timelineSources } from './timeline-sources.js';
import { fontSvg } from './svg/glyphs.js';
import { svgContent } from './svg/markup.js';
import { morphAt } from './svg/morph.js';
import { shapeSvg } from './svg/shape.js';
import { editTextContent, fontName, staticTextContent, stringOf } from './text.js';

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
    const alternative = { kind: 'fontFile', convert: () => ttfContent(tag, library) } as const;
    return [{ kind: 'font', id: tag.id, convert, ownName: fontName(tag, library), alternative }];
  }
  if (isCffFont(tag)) {
    const { data, name } = tag;
    return data?.length ? one('font', tag, () => copied(data, 'otf', 'font/otf'), name) : [];
  }
  if (isStaticText(tag)) return one('text', tag, () => E.right(staticTextContent(tag, library)));
  if (isEditText(tag) && tag.text) return one('text', tag, () => E.right(editTextContent(tag)));
  if (isSound(tag)) {
    const flv = { kind: 'soundFlv', convert: () => eventSoundFlv(tag) } as const;
    const alternative = needsFlv(tag) ? flv : undefined;
    return [{ kind: 'sound', id: tag.id, convert: () => eventSoundContent(tag), alternative }];
  }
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
  const noting = (convert: Source['convert']) =>
    isCutShort(tag) ? () => E.map(noteCut)(convert()) : convert;
  return definedBy(tag, library).map(({ convert, alternative, ...definition }) => ({
    ...definition,
    path: pathOf(node),
    convert: noting(convert),
    alternative: alternative && { ...alternative, convert: noting(alternative.convert) },
  }));
};

const translationOf = (library: Library, ids: ReadonlySet<number> | undefined): Source[] => {
  const hasWords = [...textsIn(library).values()].some(
    (tag) => ids?.has(tag.id) !== false && stringOf(tag, library).trim() !== '',
  );
  const convert = () => E.right(poContent(library, ids));
  return hasWords ? [{ kind: 'translation', id: 0, part: 'texts', path: [], convert }] : [];
};

/** Every asset of a movie, in the order of its tags, and then the PO file of the texts with some ids. */
export const sourcesOf = (library: Library, textIds?: ReadonlySet<number>): readonly Source[] => {
  const onTimelines = timelineSources(library);
  return [
    ...library.nodes.flatMap((node) => onTimelines.get(node) ?? sourcesOfTag(node, library)),
    ...translationOf(library, textIds),
  ];
};
