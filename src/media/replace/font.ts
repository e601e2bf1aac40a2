import * as E from 'fp-ts/lib/Either.js';
import type { Bytes, Path, Typed } from '../../combinators/index.js';
import { withValueAt } from '../../movie/edit/paths.js';
import type { TagSetOption } from '../../movie/model.js';
import type { DefineFont4 } from '../../tags/fonts.js';
import { isFont, libraryOf, oneOf, type FontTag } from '../extract/library.js';
import { lookUp, type IdOrName } from '../extract/look-up.js';
import { ofAnyMovie } from '../extract/outcome.js';
import type { ImportFontOptions } from '../import/font/index.js';
import { openFont } from '../import/font/open.js';
import { warnOfFile } from '../import/font/tag.js';
import { among, attempt, refusal, sourceOf } from '../import/refusal.js';
import { sfntFile } from '../sfnt/file.js';
import { typefacesOf } from '../typeset/typeface.js';
import { changedFont, type FontRequest } from './font/changed.js';
import { withFontChanged } from './font/following.js';
import type { Replacement } from './replacing.js';

/** Options for `replaceFont`. */
export interface ReplaceFontOptions
  extends TagSetOption<Typed, Typed>, Pick<ImportFontOptions, 'kerning' | 'member' | 'onWarning'> {
  /** `replace`, the default, redraws the font's letters. `add` leaves them, and only adds others. */
  readonly mode?: 'replace' | 'add';
  /** The characters that the font must have besides its own. By default, all that the file has. */
  readonly characters?: string;
}

const isOpenType = oneOf('DefineFont4');
const isAnyFont = (tag: Typed): tag is FontTag | DefineFont4 => isFont(tag) || isOpenType(tag);

const withOpenType = (old: DefineFont4, { open, mode }: FontRequest): DefineFont4 => {
  if (mode === 'add') {
    throw refusal('unsupported', 'a font of SWF outlines to add to', 'a DefineFont4, a whole file');
  }
  if (open.tables.has('CFF ')) return { ...old, data: sfntFile(open.tables) };
  throw refusal('unsupported', 'CFF outlines, the only ones in a DefineFont4', 'others');
};

/**
 * Replaces the glyphs of a font with those of a TrueType, OpenType, WOFF or WOFF2 file, or adds
 * characters to it. It keeps its name, and its old glyph for any letter that the file lacks. Static
 * texts keep their words, and are spaced again where their glyphs have changed in width.
 */
export const replaceFont = (
  key: IdOrName,
  file: Bytes,
  options?: ReplaceFontOptions,
): Replacement =>
  ofAnyMovie(options, (movie) => {
    const { mode = 'replace', characters, kerning = true, member, tagSet } = options ?? {};
    const library = libraryOf(movie, { tagSet });
    const { catalog } = library;
    const hasStandardSuccessor =
      catalog.tags.has('DefineFont2') && !catalog.custom.has('DefineFont2');
    const warnings = new Set<string>();
    const warn = (message: string): void => void warnings.add(message);

    const edit = (old: FontTag | DefineFont4, path: Path): typeof movie => {
      among('the mode', mode, ['replace', 'add']);
      const request = { open: openFont(sourceOf(file), member), mode, characters, kerning, warn };
      warnOfFile(request.open, member, warn);
      if (old.type === 'DefineFont4') return withValueAt(movie, path, withOpenType(old, request));
      if (old.type === 'DefineFont' && !hasStandardSuccessor) {
        throw refusal('unsupported', 'a tag set with the standard DefineFont2', 'one without it');
      }
      const typefaces = typefacesOf(library);
      const change = changedFont(old, request, typefaces(old.id), library);
      if (!change && mode === 'replace') {
        throw refusal('missing', 'a font file with glyphs for some characters', 'none');
      }
      return change ? withFontChanged(movie, change, library, typefaces) : movie;
    };

    return E.flatMap(lookUp(key, isAnyFont, 'a font', movie, catalog), ({ tag, path }) => {
      const edited = attempt('an undamaged font', () => edit(tag, path));
      for (const warning of E.isRight(edited) ? warnings : []) {
        options?.onWarning?.(`font ${tag.id}: ${warning}`);
      }
      return edited;
    });
  });
