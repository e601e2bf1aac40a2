import type { Either } from 'fp-ts/lib/Either.js';
import type { Bytes, CodecError } from '../../../combinators/index.js';
import { summarize } from '../../../combinators/internal.js';
import type { DefineFont2, DefineFont3 } from '../../../tags/fonts.js';
import { attempt, checkedId, refusal, sourceOf, type IdOption } from '../refusal.js';
import type { WarningOption } from '../warnings.js';
import { EM_SQUARE } from './characters.js';
import { openFont } from './open.js';
import { codesOf, fontTag, warnOfFile } from './tag.js';

/** Options for `importFont`. */
export interface ImportFontOptions extends IdOption, WarningOption {
  /** The characters to keep, in any order, repeats and line breaks aside. By default, all. */
  readonly characters?: string;
  /** DefineFont3, the default, has outlines 20 times as fine but needs SWF 8. */
  readonly type?: 'DefineFont2' | 'DefineFont3';
  /** Whether to keep the kerning: true by default. */
  readonly kerning?: boolean;
  /** Which font of a collection: its number from 0, or its full or PostScript name. By default, 0. */
  readonly member?: number | string;
}

/**
 * Makes a font tag of a TrueType, OpenType, WOFF or WOFF2 file or of a collection, with its advances,
 * bounds and kerning.
 */
export const importFont = (
  file: Bytes,
  options?: ImportFontOptions,
): Either<CodecError, DefineFont2 | DefineFont3> =>
  attempt('an undamaged font', () => {
    const { type = 'DefineFont3', characters, kerning = true, member } = options ?? {};
    if (!Object.hasOwn(EM_SQUARE, type)) {
      throw refusal('invalid', 'the type DefineFont2 or DefineFont3', summarize(type));
    }
    const warn = (message: string): void => options?.onWarning?.(message);
    const open = openFont(sourceOf(file), member);
    warnOfFile(open, member, warn);
    const codes = codesOf(open, characters, warn);
    return fontTag(open, codes, { id: checkedId(options?.id), type, kerning }, warn);
  });
