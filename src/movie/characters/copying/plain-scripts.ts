import type { Typed } from '../../../combinators/index.js';
import { refuse } from '../../edit/errors.js';
import type { Movie, TagSetOption } from '../../model.js';
import { hasLooseScript } from '../../scripts/loose.js';
import { recoverAll } from '../../scripts/recover.js';
import { catalogOf } from '../../walk/catalog.js';
import type { Node } from '../../walk/tree.js';

/**
 * `source`, with its scripts recovered if a copied one depends on its byte position in the file.
 */
export const withPlainScripts = <M extends Movie<Typed>>(
  source: M,
  copied: readonly Node[],
  options: TagSetOption<Typed, Typed> | undefined,
): M => {
  if (!hasLooseScript(catalogOf(options, source), source, copied)) return source;
  const recovered = recoverAll(source, options);
  return recovered._tag === 'Right' ? recovered.right : refuse(recovered.left);
};
