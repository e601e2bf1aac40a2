import type { Either } from 'fp-ts/lib/Either.js';
import type { CodecError, Typed } from '../../combinators/index.js';
import { summarize } from '../../combinators/internal.js';
import type { Tag } from '../../tags/model.js';
import type { Accepted } from '../accepted.js';
import { noCharacter, refusal, refuse } from '../edit/errors.js';
import { withValueAt } from '../edit/paths.js';
import type { Given } from '../given.js';
import type { Movie, TagSetOption } from '../model.js';
import { catalogOf } from '../walk/catalog.js';
import { definedBy, mapIds } from '../walk/ids.js';
import { tagNodes } from '../walk/tags.js';
import { pathOf } from '../walk/tree.js';
import { attempting } from './attempting.js';
import { followingFont } from './fonts/replace-font.js';
import { directoryOf } from './references/names.js';

/**
 * Puts another definition in place of a character's. It is given that character's id, whatever its
 * own. Tags that add to the character stay, unless they describe the glyphs of an old font. Texts
 * keep their letters in a new font; the edit is refused if it lacks one that a static text shows.
 */
export const replaceCharacter =
  <CustomTag extends Typed = never, CustomAction extends Typed = never>(
    id: number,
    definition: Accepted<CustomTag, CustomAction>['tag'],
    options?: TagSetOption<CustomTag, CustomAction>,
  ) =>
  (
    movie: Accepted<CustomTag, CustomAction>['movie'],
  ): Either<CodecError, Movie<Tag<Given<CustomTag>, Given<CustomAction>>>> => {
    const movies = {
      movie,
      get 'new definition'() {
        return { ...movie, tags: [definition] };
      },
    };
    return attempting(movies, options, () => {
      const catalog = catalogOf(options, movie);
      const before = directoryOf(catalog, tagNodes(catalog, movie));
      const old = before.definitions.get(id) ?? refuse(noCharacter(id));
      const path = pathOf(old);
      const expected = 'a tag that defines one character';
      const shared = definedBy(catalog, old.record).length;
      if (shared > 1) refuse(refusal('unsupported', path, expected, `one that defines ${shared}`));
      const given = definedBy(catalog, definition).length;
      if (given !== 1) {
        const found = `a ${summarize(definition.type)} that defines ${given}`;
        refuse(refusal('invalid', [], expected, found));
      }
      const renumbered = mapIds(catalog, definition, (own, role) =>
        role === 'defines' ? id : own,
      );
      return followingFont(before, id, withValueAt(movie, path, renumbered));
    });
  };
