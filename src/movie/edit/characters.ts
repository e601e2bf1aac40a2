import { left, right, type Either } from 'fp-ts/lib/Either.js';
import type { CodecError, Typed } from '../../combinators/index.js';
import { summarize } from '../../combinators/internal.js';
import type { Tag } from '../../tags/model.js';
import type { Accepted } from '../accepted.js';
import type { Given } from '../given.js';
import type { Movie, TagSetOption } from '../model.js';
import { definitionOf } from '../query/characters.js';
import { graphOf, reach, type Graph, type Unit } from '../query/graph.js';
import { catalogOf, type Catalog } from '../walk/catalog.js';
import { definedBy, mapIds } from '../walk/ids.js';
import { mayHideIds } from '../walk/opaque.js';
import { scriptsIn } from '../walk/scripts.js';
import { tagNodes } from '../walk/tags.js';
import { pathOf } from '../walk/tree.js';
import { undefinedIndex } from './custom-tags.js';
import { hiddenIds, noCharacter, refusal } from './errors.js';
import { withValueAt } from './paths.js';

/** Options for the edits that must see every reference to a character. */
export interface ReferenceOptions<
  CustomTag extends Typed = never,
  CustomAction extends Typed = never,
> extends TagSetOption<CustomTag, CustomAction> {
  /** Takes Unknown and Malformed tags to refer to no character, instead of refusing the edit. */
  readonly ignoreUnknown?: boolean;
}

/**
 * Puts another definition in place of a character's. It is given that character's id, whatever its
 * own. Tags that add to the character, such as a DefineFontInfo, stay.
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
    const catalog = catalogOf(options, movie);
    const old = definitionOf(catalog, tagNodes(catalog, movie), id);
    if (!old) return left(noCharacter(id));
    const path = pathOf(old);
    const expected = 'a tag that defines one character';
    const shared = definedBy(catalog, old.record).length;
    if (shared > 1)
      return left(refusal('unsupported', path, expected, `one that defines ${shared}`));
    const given = definedBy(catalog, definition).length;
    if (given !== 1) {
      const found = `a ${summarize(definition.type)} that defines ${given}`;
      return left(refusal('invalid', [], expected, found));
    }
    const renumbered = mapIds(catalog, definition, (own, role) => (role === 'defines' ? id : own));
    return right(withValueAt(movie, path, renumbered));
  };

/** These take effect as the file loads, even in a sprite that is never shown. */
const ACT_ON_LOAD = [
  'ExportAssets',
  'SymbolClass',
  'ImportAssets',
  'ImportAssets2',
  'DoInitAction',
];

/** Whether a unit has an effect of its own, beyond being part of a character. */
const isRoot = (catalog: Catalog, unit: Unit): boolean =>
  unit.defines.length + unit.extends.length === 0 ||
  unit.nodes.some(({ record }) => ACT_ON_LOAD.includes(record.type)) ||
  (unit.defines.length === 0 && scriptsIn(catalog, unit.tag).length > 0);

/** A script can choose any font by a name that it works out or loads. */
const fontsForScripts = (catalog: Catalog, { nodes, names }: Graph): readonly number[] => {
  const scripted = nodes.some(
    ({ record }) =>
      record.type === 'DoABC' ||
      record.type === 'DoABCDefine' ||
      scriptsIn(catalog, record).length > 0,
  );
  return scripted ? [...names.fonts.values()].flat() : [];
};

/**
 * Removes the characters that nothing places, plays, exports, binds to a class or initializes, with
 * the tags that add to them. Imports stay, and so do named fonts if the movie has a script.
 */
export const removeUnusedCharacters =
  <CustomTag extends Typed = never, CustomAction extends Typed = never>(
    options?: ReferenceOptions<CustomTag, CustomAction>,
  ) =>
  (
    movie: Accepted<CustomTag, CustomAction>['movie'],
  ): Either<CodecError, Movie<Tag<Given<CustomTag>, Given<CustomAction>>>> => {
    const catalog = catalogOf(options, movie);
    const graph = graphOf(catalog, movie);
    const hiding = graph.nodes.find(({ record }) => mayHideIds(catalog, record));
    if (hiding && !options?.ignoreUnknown) return left(hiddenIds(hiding));
    // What adds to a character that no known tag defines is left alone: an Unknown one may.
    const roots = graph.units.filter(
      (unit) => isRoot(catalog, unit) || unit.extends.some((id) => !graph.defined.has(id)),
    );
    const provided = new Set(roots);
    for (const unit of provided) graph.providers.get(unit)?.forEach((other) => provided.add(other));
    const { units } = reach(graph, [
      ...[...provided].flatMap((unit) => [...unit.defines, ...unit.extends, ...unit.uses]),
      ...fontsForScripts(catalog, graph),
    ]);
    const kept = new Set([...provided, ...units]);
    const unused = new Set(
      graph.units.filter((unit) => !kept.has(unit)).map(({ nodes }) => nodes[0]?.index),
    );
    if (unused.size === 0) return right(movie);
    const lost = undefinedIndex(
      catalog,
      [...kept].flatMap(({ nodes }) => nodes),
    );
    if (lost) return left(lost);
    return right({ ...movie, tags: movie.tags.filter((_, index) => !unused.has(index)) });
  };
