import { isDeepStrictEqual } from 'node:util';
import { kindOfCode } from '../../media/extract/kinds.js';
import type { Movie } from '../../movie/model.js';
import { catalogOf, type Catalog } from '../../movie/walk/catalog.js';
import { definitionsIn } from '../../movie/characters/references/names.js';
import { tagNodes } from '../../movie/walk/tags.js';
import { inputName } from '../input.js';
import { movieOptions } from '../options.js';
import { changedTags } from './changed-tags.js';
import { EDIT_KINDS, targetName, type AssetEdit, type Edit, type Findings } from './edit.js';
import type { PatchFlags } from './flags.js';
import { inCommandTerms } from './hints.js';
import { charactersWanted, replacementFor } from './replacements.js';

/** What an edit did. */
export interface Change {
  readonly edit: Edit;
  /** False if the file says what the movie did already, as a text that was only saved again does. */
  readonly changed: boolean;
  /** The other characters that it changed or added, such as the texts in a font. */
  readonly others: readonly { readonly kind: string; readonly id: number }[];
}

const changedCharacters = (catalog: Catalog, before: Movie, after: Movie): Change['others'] => {
  const old = definitionsIn(catalog, tagNodes(catalog, before));
  return [...definitionsIn(catalog, tagNodes(catalog, after))].flatMap(([id, { record }]) => {
    const kind = kindOfCode(catalog.tags.get(record.type)?.code);
    return kind && !isDeepStrictEqual(record, old.get(id)?.record) ? { kind, id } : [];
  });
};

/** Makes the edits that can be made, and reports the others. */
export const applyEdits = async (
  original: Movie,
  edits: readonly Edit[],
  flags: PatchFlags,
  findings: Findings,
): Promise<{ readonly movie: Movie; readonly changes: readonly Change[] }> => {
  const { tagSet } = movieOptions(flags, original.scaleform);
  const catalog = catalogOf({ tagSet }, original);
  const scriptEdits = edits.filter(({ kind }) => kind === 'script');
  const scripts =
    scriptEdits.length > 0
      ? (await import('./scripts.js')).applyScripts(original, scriptEdits, flags, findings)
      : { movie: original, changed: new Map<Edit, boolean>() };
  const changes = Array.from(scripts.changed, ([edit, changed]): Change => ({
    edit,
    changed,
    others: [],
  }));
  const charactersFor = await charactersWanted(original, edits, flags);
  let { movie } = scripts;
  for (const edit of EDIT_KINDS.flatMap((kind) =>
    edits.filter((edit): edit is AssetEdit => edit.kind === kind),
  )) {
    const subject = `${inputName(edit.path)} (${targetName(edit)})`;
    const onWarning = (message: string): void =>
      findings.warn(`${subject}: ${inCommandTerms(message)}`);
    const replace = await replacementFor(
      edit,
      { ...flags, characters: charactersFor(edit.id) },
      { tagSet, onWarning },
    );
    const result = replace(movie);
    if (result._tag === 'Left') {
      findings.error(`${subject}: ${inCommandTerms(result.left.message)}`);
      continue;
    }
    const changed = !isDeepStrictEqual(result.right, movie);
    const all = changedCharacters(catalog, ...changedTags(movie, result.right));
    const others = all.filter(({ id }) => id !== edit.id || edit.kind === 'translation');
    const translation = changes.find((change) => change.edit.kind === 'translation');
    if (changed && edit.kind === 'text' && translation?.others.some(({ id }) => id === edit.id)) {
      onWarning(`it takes the place of the translation in ${translation.edit.path}`);
    }
    changes.push({ edit, changed, others });
    if (changed) movie = result.right;
  }
  return { movie, changes };
};
