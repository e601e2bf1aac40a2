// Scripts are put in together, as a class in one file may use what another file adds.
import { isDeepStrictEqual } from 'node:util';
import { replaceScripts, type ScriptText } from '../../assembler/index.js';
import { scriptFinder } from '../../assembler/movie/replace.js';
import { scriptSources } from '../../assembler/movie/scripts.js';
import { attempt } from '../../media/import/refusal.js';
import { textOfFile } from '../../media/import/text/file.js';
import type { Movie } from '../../movie/model.js';
import { inputName } from '../input.js';
import { movieOptions } from '../options.js';
import type { Edit, Findings } from './edit.js';
import type { PatchFlags } from './flags.js';
import { inCommandTerms } from './hints.js';

/** Assembles the files of some edits into a movie, and tells which of them changed it. */
export const applyScripts = (
  movie: Movie,
  edits: readonly Edit[],
  flags: PatchFlags,
  findings: Findings,
): { readonly movie: Movie; readonly changed: ReadonlyMap<Edit, boolean> } => {
  const failed = { movie, changed: new Map<Edit, boolean>() };
  const texts = edits.flatMap(({ script: name = '', path, data }): ScriptText[] => {
    const text = attempt('a text', () => textOfFile(data, flags.encoding));
    if (text._tag === 'Right') return [{ name, text: text.right, file: inputName(path) }];
    findings.error(`${inputName(path)}: ${inCommandTerms(text.left.message)}`);
    return [];
  });
  if (texts.length < edits.length) return failed;
  for (const { file, text } of texts) {
    if (text.trim() === '')
      findings.warn(`${file}: it is empty, so all the code that it stands for is removed`);
  }
  const options = movieOptions(flags, movie.scaleform);
  const result = replaceScripts(texts, options)(movie);
  if (result._tag === 'Left') {
    findings.error(inCommandTerms(result.left.message));
    return failed;
  }
  const find = scriptFinder(scriptSources(movie, options));
  const after = new Map(
    scriptSources(result.right, options).map((script) => [script.name, script]),
  );
  const differs = ({ script = '' }: Edit): boolean =>
    !isDeepStrictEqual(find(script).text(), after.get(find(script).name)?.text());
  // What a file adds goes to a script of its own, so it does not show in the text of the file's.
  const isAddition = result.right !== movie && !edits.some(differs);
  return {
    movie: result.right,
    changed: new Map(edits.map((edit) => [edit, isAddition || differs(edit)])),
  };
};
