import { map, type Either } from 'fp-ts/lib/Either.js';
import type { CodecError, Typed } from '../../../combinators/index.js';
import { quote, summarize } from '../../../combinators/internal.js';
import type { Accepted } from '../../accepted.js';
import { exportAssets } from '../../build/tags.js';
import { hiddenIds, noCharacter, refusal, refuse } from '../../edit/errors.js';
import type { Movie, TagSetOption } from '../../model.js';
import { catalogOf } from '../../walk/catalog.js';
import { leadingId, mayHideIds } from '../../walk/opaque.js';
import { pathOf, type Node } from '../../walk/tree.js';
import { attempting } from '../attempting.js';
import { nameKey } from '../fonts/font.js';
import { graphOf, reach, type Graph } from '../references/graph.js';
import { referencesIn } from '../references/references.js';
import type { ReferenceOptions } from '../remove.js';
import { adapted } from './adapt.js';
import { withExportsRenamed } from './exports.js';
import { renumbered, withTagsAtStart } from './insert.js';
import { withFontsApart } from './namesakes.js';
import { withPlainScripts } from './plain-scripts.js';

/** The part of a movie that some characters need. */
const partOf = (
  source: Movie<Typed>,
  ids: readonly number[],
  options: TagSetOption<Typed, Typed> | undefined,
) => {
  const from = graphOf(catalogOf(options, source), source);
  const needed = reach(from, ids);
  const units = from.units.filter((unit) => needed.units.has(unit));
  return { from, needed, units, copied: units.flatMap(({ nodes }) => nodes) };
};

/**
 * An undecoded tag that makes the copy unsafe: it is copied itself, or may belong to a copied
 * character.
 */
const hidingNode = (
  { catalog, nodes }: Graph,
  copied: readonly Node[],
  ids: ReadonlySet<number>,
): Node | undefined =>
  copied.find(({ record }) => mayHideIds(catalog, record)) ??
  nodes.find(({ record }) => {
    const id = leadingId(record);
    return id === undefined ? mayHideIds(catalog, record) : ids.has(id);
  });

/** The export names that the copied text fields use. A class is code, so the target must have it. */
const neededExports = (
  source: Graph,
  copied: readonly Node[],
  target: Graph,
): ReadonlySet<string> => {
  const keys = new Set<string>();
  for (const node of copied) {
    for (const reference of referencesIn(source, node.record)) {
      if (reference.by === 'export') keys.add(nameKey(reference.name));
      if (reference.by !== 'class' || target.classes.has(reference.name)) continue;
      const expected = `the class ${quote(reference.name)}`;
      const cause = `the tag needs ${expected}, which the other movie does not bind`;
      refuse(refusal('unsupported', pathOf(node), expected, 'none', cause));
    }
  }
  return keys;
};

/**
 * Copies characters from `source`, with all that they need, to the start of another movie under fresh
 * ids. What several of them need is copied once. It gives that movie, and the copies' ids in the order
 * of `ids`. A font that would hide one of that movie's, or be hidden by it, is given another name.
 */
export const copyCharacters =
  <CustomTag extends Typed = never, CustomAction extends Typed = never>(
    source: Accepted<CustomTag, CustomAction>['movie'],
    ids: readonly number[],
    options?: ReferenceOptions<CustomTag, CustomAction>,
  ) =>
  (
    target: Accepted<CustomTag, CustomAction>['movie'],
  ): Either<
    CodecError,
    {
      /** The target, with the copies in it. */
      readonly movie: Accepted<CustomTag, CustomAction>['movie'];
      /** The ids that the copies have there, in the order asked for. */
      readonly ids: readonly number[];
    }
  > =>
    attempting({ source, target }, options, () => {
      if (!Array.isArray(ids)) refuse(refusal('invalid', [], 'a list of ids', summarize(ids)));
      const wanted = partOf(source, ids, options);
      const plain = withPlainScripts(source, wanted.copied, options);
      const { from, needed, units, copied } =
        plain === source ? wanted : partOf(plain, ids, options);
      const into = graphOf(catalogOf(options, target), target);
      const hiding = hidingNode(from, copied, needed.ids);
      if (hiding && !options?.ignoreUnknown) refuse(hiddenIds(hiding));
      for (const id of ids) if (!from.definitions.has(id)) refuse(noCharacter(id));

      const keys = neededExports(from, copied, into);
      const assets = [...from.exports]
        .filter(([name]) => keys.has(nameKey(name)))
        .map(([name, id]) => ({ id, name }));
      const tags = [
        ...adapted(from, units, plain, target, needed.ids),
        ...(assets.length > 0 ? [exportAssets(assets)] : []),
      ];
      const apart = withFontsApart(graphOf(from.catalog, { tags }), into, new Set(ids));
      const taken = [...apart.exported.keys()].filter(
        (key) => into.exported.has(key) || into.families.has(key),
      );
      const copies = renumbered(withExportsRenamed(apart, into, new Set(taken)), into);
      return {
        movie: withTagsAtStart(into.catalog, target, copies.tags),
        ids: ids.map((id) => copies.ids.get(id)!),
      };
    });

/**
 * Copies a character from `source`, with all that it needs, to the start of another movie under fresh
 * ids, as `copyCharacters` does. It gives that movie and the copy's id.
 */
export const copyCharacter =
  <CustomTag extends Typed = never, CustomAction extends Typed = never>(
    source: Accepted<CustomTag, CustomAction>['movie'],
    id: number,
    options?: ReferenceOptions<CustomTag, CustomAction>,
  ) =>
  (
    target: Accepted<CustomTag, CustomAction>['movie'],
  ): Either<
    CodecError,
    {
      /** The target, with the copies in it. */
      readonly movie: Accepted<CustomTag, CustomAction>['movie'];
      /** The id that the copy has there. */
      readonly id: number;
    }
  > => {
    const copied = copyCharacters<CustomTag, CustomAction>(source, [id], options)(target);
    return map(
      ({
        movie,
        ids,
      }: {
        /** The target, with the copies in it. */
        movie: typeof target;
        ids: readonly number[];
      }) => ({
        movie,
        id: ids[0]!,
      }),
    )(copied);
  };
