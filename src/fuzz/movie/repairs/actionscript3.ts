import type { NamedCharacter } from '../../../tags/linking.js';
import { drawBlock } from '../../abc/block.js';
import { BITMAP_DATA, inPackage, type BoundClass } from '../../abc/classes.js';
import type { Draws } from '../../draws/draws.js';
import type { MovieSoFar, Repair, Repairs, TagNamed, TagType } from './repair.js';
import { withinSound } from './sounds.js';

const MOVIE_CLIP = 'flash.display.MovieClip';

/** What the class of a character extends. Other characters cannot have one. */
const BASES: { readonly [T in TagType]?: string } = {
  DefineBinaryData: 'flash.utils.ByteArray',
  DefineSprite: MOVIE_CLIP,
  DefineSound: 'flash.media.Sound',
  DefineButton: 'flash.display.SimpleButton',
  DefineButton2: 'flash.display.SimpleButton',
  DefineFont2: 'flash.text.Font',
  DefineFont3: 'flash.text.Font',
  DefineFont4: 'flash.text.Font',
  DefineBitsLossless: BITMAP_DATA,
  DefineBitsLossless2: BITMAP_DATA,
  DefineBits: BITMAP_DATA,
  DefineBitsJPEG2: BITMAP_DATA,
  DefineBitsJPEG3: BITMAP_DATA,
  DefineBitsJPEG4: BITMAP_DATA,
};

const WITH_CLASSES = Object.keys(BASES) as readonly TagType[];
const MAIN_TIMELINE = 0;
const MOST_SYMBOLS = 4;

/** What the ActionScript 3 tags of one movie tell each other. */
interface Linkage {
  blocks: number;
  /** The class of each character that has one, with its package. */
  readonly classNames: Map<number, string>;
  /** The classes that the next block must define. */
  readonly wantedClasses: BoundClass[];
  /** The characters that the next SymbolClass must bind. */
  readonly wantedIds: number[];
}

const linkages = new WeakMap<MovieSoFar, Linkage>();

const linkageOf = (soFar: MovieSoFar): Linkage => {
  if (!linkages.has(soFar)) {
    linkages.set(soFar, { blocks: 0, classNames: new Map(), wantedClasses: [], wantedIds: [] });
  }
  return linkages.get(soFar)!;
};

const packageOfBlock = (index: number): string => (index === 0 ? '' : `p${index}`);

const withBlock = <T extends TagNamed<'DoABC' | 'DoABCDefine'>>(
  tag: T,
  soFar: MovieSoFar,
  draws: Draws,
): T => {
  const linkage = linkageOf(soFar);
  const packageName = packageOfBlock(linkage.blocks++);
  const classes = linkage.wantedClasses.splice(0);
  return { ...tag, abc: drawBlock({ packageName, classes, disputed: soFar.disputed }, draws) };
};

const baseOf = (id: number, soFar: MovieSoFar): string | undefined => {
  const type = soFar.definition(id)?.type;
  return id === MAIN_TIMELINE ? MOVIE_CLIP : type && BASES[type];
};

/** Each character gets one class at most, from a block that is put just ahead of the tag. */
const withClasses: Repair<TagNamed<'SymbolClass'>> = (tag, soFar, draws) => {
  const { blocks, classNames, wantedClasses, wantedIds } = linkageOf(soFar);
  const isFirstFrame = !soFar.timeline.tags.some(({ type }) => type === 'ShowFrame');
  const ids = new Set(wantedIds.splice(0));
  for (const [at, { id }] of tag.symbols.slice(0, MOST_SYMBOLS).entries()) {
    if (baseOf(id, soFar)) ids.add(id);
    else if (soFar.offers(WITH_CLASSES)) ids.add(soFar.character(WITH_CLASSES, draws.at(at)));
  }
  if (draws.chance(isFirstFrame ? 0.7 : 0)) ids.add(MAIN_TIMELINE);
  const unbound = [...ids].filter((id) => !classNames.has(id));
  if (unbound.length === 0) return { ...tag, symbols: [] };

  const classes = unbound.map((id): BoundClass => {
    const isDocument = id === MAIN_TIMELINE;
    return { name: isDocument ? 'Main' : `S${id}`, base: baseOf(id, soFar)!, isDocument };
  });
  wantedClasses.push(...classes);
  try {
    soFar.precede(['DoABC', 'DoABCDefine'], draws.at('block'));
  } finally {
    wantedClasses.length = 0;
  }
  const symbols = unbound.map((id, at): NamedCharacter => ({
    id,
    name: inPackage(packageOfBlock(blocks), classes[at]!.name),
  }));
  for (const { id, name } of symbols) classNames.set(id, name);
  return { ...tag, symbols };
};

/** The class of a character, which is defined and bound first if need be. */
const classNameOf = (id: number, soFar: MovieSoFar, draws: Draws): string => {
  const { classNames, wantedIds } = linkageOf(soFar);
  if (!classNames.has(id)) {
    wantedIds.push(id);
    soFar.precede(['SymbolClass'], draws);
  }
  return classNames.get(id)!;
};

/** The repairs of ActionScript 3 blocks, and of the tags that name their classes. */
export const actionScript3Repairs: Repairs = {
  DoABC: withBlock,
  DoABCDefine: withBlock,
  SymbolClass: withClasses,
  StartSound2: (tag, soFar, draws) => {
    const id = soFar.character(['DefineSound'], draws.at('sound'));
    const info = withinSound(tag.info, soFar.definition(id) as TagNamed<'DefineSound'>);
    return { ...tag, info, className: classNameOf(id, soFar, draws.at('class')) };
  },
};
