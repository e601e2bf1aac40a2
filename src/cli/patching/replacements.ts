// The library's function for each kind of file. Each brings its own readers, so it is loaded on demand.
import type { Typed } from '../../combinators/index.js';
import type { WarningOption } from '../../media/import/warnings.js';
import type { Replacement } from '../../media/replace/replacing.js';
import type { Movie, TagSetOption } from '../../movie/model.js';
import { movieOptions } from '../options.js';
import type { AssetEdit, Edit } from './edit.js';
import type { PatchFlags } from './flags.js';

const memberOf = (word: string | undefined): number | string | undefined =>
  word !== undefined && /^\d+$/.test(word) ? Number(word) : word;

/** The characters to take from a file for each font. None named means all of them. */
export const charactersWanted = async (
  movie: Movie,
  edits: readonly Edit[],
  flags: PatchFlags,
): Promise<(fontId: number) => string | undefined> => {
  const { subset, characters, encoding, force } = flags;
  if (!subset) return () => characters;
  const { missingCharacters } = await import('../../media/replace/texts.js');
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
export const replacementFor = async (
  { kind, id, stream, data }: AssetEdit,
  flags: PatchFlags,
  common: TagSetOption<Typed, Typed> & WarningOption,
): Promise<Replacement> => {
  const { align, encoding, characters, fit, quality, lossless, shapeFit, maxPixels } = flags;
  const font = { ...common, characters, member: memberOf(flags.member) };
  const limits = { maxPixels };
  switch (kind) {
    case 'font':
    case 'characters': {
      const { replaceFont } = await import('../../media/replace/font.js');
      return replaceFont(id, data, kind === 'font' ? font : { ...font, mode: 'add' });
    }
    case 'translation': {
      const { replaceTexts } = await import('../../media/replace/texts.js');
      return replaceTexts(data, { ...common, align, encoding, checkOriginals: !flags.force });
    }
    case 'text': {
      const { replaceText } = await import('../../media/replace/text.js');
      return replaceText(id, data, { ...common, align, encoding });
    }
    case 'shape': {
      const { replaceShape } = await import('../../media/replace/shape.js');
      return replaceShape(id, data, { ...common, limits, fit: shapeFit });
    }
    case 'bitmap': {
      const { replaceBitmap } = await import('../../media/replace/bitmap.js');
      return replaceBitmap(id, data, { ...common, limits, fit, quality, keepJpeg: !lossless });
    }
    case 'sound': {
      const { replaceSound } = await import('../../media/replace/sound.js');
      return replaceSound(id, data, common);
    }
    case 'soundStream': {
      const { replaceSoundStream } = await import('../../media/replace/sound-stream.js');
      return replaceSoundStream(id, data, { ...common, stream, keepPauses: !flags.ignorePauses });
    }
    case 'binaryData': {
      const { replaceBinaryData } = await import('../../media/replace/binary-data.js');
      return replaceBinaryData(id, data, common);
    }
  }
};
