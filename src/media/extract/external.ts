import type { Path, Typed } from '../../combinators/index.js';
import type { Movie, TagSetOption } from '../../movie/model.js';
import { customDefinition } from '../../movie/walk/annotations.js';
import { definedBy } from '../../movie/walk/ids.js';
import { indexDefinitions, indexesIn } from '../../movie/walk/indexes.js';
import { pathOf } from '../../movie/walk/tree.js';
import type { ExternalMedia } from '../../tags/annotations.js';
import { libraryOf } from './library.js';

/** An image or a sound that a movie names and does not hold. */
export interface ExternalAsset extends ExternalMedia {
  /** The `type` of its tag. */
  readonly type: string;
  /** The character's id. An atlas, a font texture or a stream has none. */
  readonly id?: number;
  /** Its export and class names, exactly as the movie has them. */
  readonly names: readonly string[];
  /** Where its tag is in the movie. */
  readonly path: Path;
  /** Exactly as the movie has it, so not safe as a path. Absent if the movie does not say. */
  readonly fileName?: string;
}

/** Lists the images and sounds that the custom tags of a set keep in other files, in file order. */
export const externalAssets =
  (options: TagSetOption<Typed, Typed>) =>
  (movie: Movie<Typed>): readonly ExternalAsset[] => {
    const { catalog, nodes, names } = libraryOf(movie, options);
    const definitions = indexDefinitions(catalog, nodes);

    const mediaOf = (tag: Typed | undefined): ExternalMedia | undefined => {
      const defined = tag && customDefinition(catalog, tag);
      return defined?.kind === 'font' ? undefined : defined;
    };
    const sharedFileName = (tag: Typed): string | undefined => {
      const used = indexesIn(catalog, tag).find(({ role }) => role === 'uses');
      return used && mediaOf(definitions.get(used.name)?.record)?.fileName;
    };

    return nodes.flatMap((node) => {
      const media = mediaOf(node.record);
      if (!media) return [];
      const { kind, rectangle, fileName = sharedFileName(node.record) } = media;
      const [id] = definedBy(catalog, node.record);
      return {
        kind,
        type: node.record.type,
        ...(id !== undefined && { id }),
        names: id === undefined ? [] : [...(names.get(id) ?? [])],
        path: pathOf(node),
        ...(fileName !== undefined && { fileName }),
        ...(rectangle && { rectangle }),
      };
    });
  };
