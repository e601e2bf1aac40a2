// The library's function for each kind of file.
import type { Typed } from '../../combinators/index.js';
import type { WarningOption } from '../../media/import/warnings.js';
import {
  missingCharacters,
  replaceBinaryData,
  replaceBitmap,
  replaceFont,
  replaceShape,
  replaceSound,
  replaceSoundStream,
  replaceText,
  replaceTexts,
} from '../../media/replace/index.js';
import type { Replacement } from '../../media/replace/replacing.js';
import type { Movie, TagSetOption } from '../../movie/model.js';
import { movieOptions } from '../options.js';
import type { AssetEdit, Edit } from './edit.js';
import type { PatchFlags } from './flags.js';

const memberOf = (word: string | undefined): number | string | undefined =>
  word !== undefined && /^\d+$/.test(word) ? Number(word) : word;

/** The characters to take from a file for each font. None named means all of them. */
export const charactersWanted = (
  movie: Movie,
  edits: readonly Edit[],
  flags: PatchFlags,
): ((fontId: number) => string | undefined) => {
  const { subset, characters, encoding, force } = flags;
  if (!subset) return () => characters;
  const { tagSet } = movieOptions(flags, movie.scaleform);
  const missing = edits.flatMap(({ kind, id, data }) => {
    if (kind !== 'text' && kind !== 'translation') return [];
    const texts = kind === 'text' ? [[id, data] as const] : data;
    const found = missingCharacters(texts, { tagSet, encoding, checkOriginals: !force })(movie);
    // A file that cannot be read is reported when it is put in.
    return found._tag === 'Right' ? found.right : [];
  });
  return (id) =>
    missing.reduce(
      (all, font) => (font.fontId === id ? all + font.characters : all),
      characters ?? '',
    );
};

/** The change to a movie that an edit stands for. */
export const replacementFor = (
  { kind, id, stream, data }: AssetEdit,
  flags: PatchFlags,
  common: TagSetOption<Typed, Typed> & WarningOption,
): Replacement => {
  const { align, encoding, characters, fit, quality, lossless, shapeFit, maxPixels } = flags;
  const font = { ...common, characters, member: memberOf(flags.member) };
  const limits = { maxPixels };
  switch (kind) {
    case 'font':
      return replaceFont(id, data, font);
    case 'characters':
      return replaceFont(id, data, { ...font, mode: 'add' });
    case 'translation':
      return replaceTexts(data, { ...common, align, encoding, checkOriginals: !flags.force });
    case 'text':
      return replaceText(id, data, { ...common, align, encoding });
    case 'shape':
      return replaceShape(id, data, { ...common, limits, fit: shapeFit });
    case 'bitmap':
      return replaceBitmap(id, data, { ...common, limits, fit, quality, keepJpeg: !lossless });
    case 'sound':
      return replaceSound(id, data, common);
    case 'soundStream':
      return replaceSoundStream(id, data, { ...common, stream, keepPauses: !flags.ignorePauses });
    case 'binaryData':
      return replaceBinaryData(id, data, common);
  }
};
