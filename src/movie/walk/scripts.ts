import { toUndefined, fromEither } from 'fp-ts/lib/Option.js';
import { isBytes, type Path, type Typed } from '../../combinators/index.js';
import { decodeActions } from '../inspect/actions.js';
import type { Movie } from '../model.js';
import type { Catalog } from './catalog.js';
import { setListOf, sites } from './sites.js';
import type { Nesting } from './tree.js';

const actionLists = sites((description) => {
  const list = setListOf(description.kind === 'orBytes' ? description.inner : description);
  return list === 'script' || list === 'block' ? true : undefined;
});

const listsBy =
  (codecs: Catalog['tags' | 'actions'], contexts: Catalog['contexts']): Nesting =>
  (record, visit) => {
    const description = codecs.get(record.type)?.description;
    if (!description) return record;
    return actionLists(
      description,
      record,
      (list, _, path) => visit(list, path),
      contexts,
    ) as Typed;
  };

/** The scripts of one tag: a frame's, a button's, those of clip events. Each is a list, or bytes. */
export const scriptsOf = ({ tags, contexts }: Catalog): Nesting => listsBy(tags, contexts);

/** The bodies of one action. */
export const bodiesOf = ({ actions, contexts }: Catalog): Nesting => listsBy(actions, contexts);

/** The scripts of one tag, with their paths in it. */
export const scriptsIn = (
  catalog: Catalog,
  tag: Typed,
): readonly { readonly script: unknown; readonly path: Path }[] => {
  const found: { script: unknown; path: Path }[] = [];
  scriptsOf(catalog)(tag, (script, path) => (found.push({ script, path: [...path] }), script));
  return found;
};

/** A script as a list, decoded if it was given as bytes; nothing if they are not a list. */
export const listed = (
  { tagSet }: Catalog,
  { version, charset, codePage }: Pick<Movie, 'version' | 'charset' | 'codePage'>,
  script: unknown,
): unknown =>
  isBytes(script)
    ? toUndefined(fromEither(decodeActions(script, { version, charset, codePage, tagSet })))
    : script;

/** The jump targets of one action. */
export const jumpTargets = sites((description) =>
  description.kind === 'target' ? true : undefined,
);
