import type { Action } from '../../actions/model.js';
import type { Path, Typed } from '../../combinators/index.js';
import type { Accepted } from '../accepted.js';
import type { Given } from '../given.js';
import { catalogOf } from '../walk/catalog.js';
import { bodiesOf, scriptsIn } from '../walk/scripts.js';
import { tagNodes, type WalkOptions } from '../walk/tags.js';
import { nodesOf, pathOf } from '../walk/tree.js';
import { scriptLister } from './loose.js';

/**
 * Every action with its path, in file order: in frames, buttons, clip events and the bodies of
 * functions. A script that is bytes or obfuscated is seen as a plain list, and paths lead into that.
 */
export const allActions =
  <CustomTag extends Typed = never, CustomAction extends Typed = never>(
    options?: WalkOptions<CustomTag, CustomAction>,
  ) =>
  (
    movie: Accepted<CustomTag, CustomAction>['movie'],
  ): readonly {
    /** The action itself. */
    readonly action: Action<Given<CustomAction>>;
    /** Where it is, such as `['tags', 3, 'actions', 0]`. */
    readonly path: Path;
  }[] => {
    const [catalog, list] = [catalogOf(options, movie), scriptLister(movie, options)];
    return tagNodes(catalog, movie, options)
      .flatMap((tag) =>
        scriptsIn(catalog, tag.record).flatMap(({ script, path }) =>
          nodesOf(bodiesOf(catalog), list(script), pathOf(tag, path)),
        ),
      )
      .map((node) => ({ action: node.record as Action<CustomAction>, path: pathOf(node) }));
  };
