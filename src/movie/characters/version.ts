import type { Either } from 'fp-ts/lib/Either.js';
import type { Charset, CodecError, CodePage, Typed } from '../../combinators/index.js';
import { CHARSETS, CODE_PAGES, summarize } from '../../combinators/internal.js';
import type { Tag } from '../../tags/model.js';
import type { Accepted } from '../accepted.js';
import { encodingField, encodingOf, FIRST_UNICODE_VERSION } from '../body.js';
import { importAssets } from '../build/tags.js';
import { refusal, refuse } from '../edit/errors.js';
import type { Given } from '../given.js';
import type { Movie, TagSetOption } from '../model.js';
import { asStandard, catalogOf, type Catalog } from '../walk/catalog.js';
import { rewriteTags, tagNodes } from '../walk/tags.js';
import { attempting } from './attempting.js';
import { recodingFonts } from './fonts/recode.js';
import { directoryOf } from './references/names.js';

const ENCODINGS: readonly string[] = [...CHARSETS, ...CODE_PAGES];

/** An import in the form that a version needs. Any other tag stays itself. */
export const importFor = (catalog: Catalog, record: Typed, version: number): Typed => {
  const tag = asStandard(catalog, record);
  if (tag?.type !== 'ImportAssets' && tag?.type !== 'ImportAssets2') return record;
  const suited = importAssets(tag.url, tag.assets, { version });
  return suited.type === tag.type ? tag : suited;
};

/** Options for `changeVersion`. */
export interface VersionOptions<
  CustomTag extends Typed = never,
  CustomAction extends Typed = never,
> extends TagSetOption<CustomTag, CustomAction> {
  /** The charset of the result, if its version is below 6. By default it is the movie's own. */
  readonly charset?: Charset;
  /** In place of `charset`: a single-byte code page. */
  readonly codePage?: CodePage;
}

/**
 * Gives a movie another version or charset, and converts what depends on them: the codes and kerning
 * of fonts, and the form of imports. `validate` reports tags that are too new for it.
 */
export const changeVersion =
  <CustomTag extends Typed = never, CustomAction extends Typed = never>(
    version: number,
    options?: VersionOptions<CustomTag, CustomAction>,
  ) =>
  (
    movie: Accepted<CustomTag, CustomAction>['movie'],
  ): Either<CodecError, Movie<Tag<Given<CustomTag>, Given<CustomAction>>>> =>
    attempting({ movie }, options, () => {
      const { charset: _charset, codePage: _codePage, ...rest } = movie;
      const charset =
        version < FIRST_UNICODE_VERSION ? (encodingOf(options) ?? encodingOf(movie)) : undefined;
      if (!Number.isInteger(version) || version < 0 || version > 0xff) {
        refuse(refusal('range', ['version'], 'an integer in 0..255', summarize(version)));
      }
      if (charset !== undefined && !ENCODINGS.includes(charset)) {
        refuse(
          refusal('invalid', ['charset'], `one of ${ENCODINGS.join(', ')}`, summarize(charset)),
        );
      }
      const changed = { ...rest, version, ...encodingField(charset) };
      const catalog = catalogOf(options, movie);
      const { fonts } = directoryOf(catalog, tagNodes(catalog, movie));
      const recode = recodingFonts(catalog, fonts.values(), movie, changed);
      return rewriteTags(catalog, changed, (tag) => importFor(catalog, recode(tag), version));
    });
