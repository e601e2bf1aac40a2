import type { Typed } from '../../combinators/index.js';
import { quote, summarize } from '../../combinators/internal.js';
import { attempting } from '../../movie/characters/attempting.js';
import { addTo } from '../../movie/characters/references/names.js';
import { refusal, refuse } from '../../movie/edit/errors.js';
import { withValueAt } from '../../movie/edit/paths.js';
import type { Movie } from '../../movie/model.js';
import { scriptOptions } from '../../movie/scripts/loose.js';
import { catalogOf } from '../../movie/walk/catalog.js';
import { scriptLines } from '../avm1/print.js';
import { readScript } from '../avm1/read.js';
import { replaceItems } from '../avm2/assemble.js';
import type { Layout } from '../avm2/layout.js';
import { nearest, type TextError } from '../syntax/errors.js';
import { textOf } from '../syntax/listing.js';
import { mended, withBlock, type MovieEdit, type MovieOptions } from './blocks.js';
import { scriptSources, type ScriptSource } from './scripts.js';

/** The new text of one script of a movie. */
export interface ScriptText {
  /** The script's `name`, or the full name of a class. */
  readonly name: string;
  /** For a class it may also define others, and scripts. If it is empty, the class is removed. */
  readonly text: string;
  /** What errors call the text: its `name` by default. */
  readonly file?: string;
}

/** Makes the look-up of scripts by name, or by the name of their class. It refuses one that is not there. */
export const scriptFinder = (
  sources: readonly ScriptSource[],
): ((name: string) => ScriptSource) => {
  const byClass = sources.flatMap((source) =>
    source.part?.className === undefined ? [] : [[source.part.className, source] as const],
  );
  const byName = new Map([
    ...byClass.reverse(),
    ...sources.map((source) => [source.name, source] as const),
  ]);
  return (name) => {
    const found = byName.get(name) ?? byName.get(String(name).replace('::', '.'));
    const cause = (): string =>
      `the movie has no script or class ${summarize(name)}${nearest(String(name), byName.keys())}`;
    return (
      found ?? refuse(refusal('missing', [], `the script ${summarize(name)}`, 'none', cause()))
    );
  };
};

/** Replaces scripts that have been looked up in the movie. It throws a refusal. */
export const withScripts = <M extends Movie<Typed>>(
  movie: M,
  texts: readonly (readonly [ScriptSource, ScriptText])[],
  options: MovieOptions | undefined,
): M => {
  const catalog = catalogOf(options, movie);
  const [blocks, given] = [
    new Map<Layout, (readonly [ScriptSource, ScriptText])[]>(),
    new Set<ScriptSource>(),
  ];
  let edited = movie;
  for (const [source, { name, text, file = name }] of texts) {
    if (typeof text !== 'string')
      refuse(refusal('invalid', [], `a string as the text of ${quote(name)}`, summarize(text)));
    if (given.has(source)) refuse(refusal('invalid', [], `one text for ${source.name}`, 'two'));
    given.add(source);
    if (source.part) addTo(blocks, source.part.layout, [source, { name, text, file }] as const);
    else {
      // This also refuses a block that cannot be read.
      const before = textOf(source.lines());
      const script = readScript({ text, file }, catalog, scriptOptions(movie, options));
      if (textOf(scriptLines(script, catalog)) !== before)
        edited = withValueAt(edited, source.path, script);
    }
  }
  for (const [layout, parts] of blocks) {
    const abc = replaceItems(
      parts.map(([, text]) => text),
      parts.flatMap(([source]) => source.part!.items),
      layout,
    );
    edited = withBlock(edited, { path: parts[0]![0].path, abc: layout.abc }, abc);
  }
  return mended(movie, edited, options);
};

/**
 * Assembles some texts into the places of a movie's scripts. Those of one block are read together, so each
 * may use what another adds. A text that means what its script did changes nothing.
 */
export const replaceScripts =
  (texts: Iterable<ScriptText>, options?: MovieOptions): MovieEdit<TextError> =>
  (movie) =>
    attempting({ movie }, options, () => {
      const find = scriptFinder(scriptSources(movie, options));
      return withScripts(
        movie,
        Array.from(texts, (text) => [find(text.name), text] as const),
        options,
      );
    });
