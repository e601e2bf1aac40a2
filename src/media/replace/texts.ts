import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Bytes, CodecError, Typed } from '../../combinators/index.js';
import { Failure, counted, summarize } from '../../combinators/internal.js';
import { addTo } from '../../movie/characters/references/names.js';
import type { Movie } from '../../movie/model.js';
import { rewriteTags } from '../../movie/walk/tags.js';
import type { Library } from '../extract/library.js';
import { lookUp, type IdOrName } from '../extract/look-up.js';
import { ofAnyMovie } from '../extract/outcome.js';
import { textsIn } from '../extract/po.js';
import { canonical, isText, stringOf, type TextTag } from '../extract/text.js';
import { attempt } from '../import/refusal.js';
import { faultAt, poEntries, type PoEntry } from '../import/text/po.js';
import type { Replacement } from './replacing.js';
import { reworded, rewordedByFile } from './text/reworded.js';
import {
  missingError,
  missingIn,
  surroundingsOf,
  type MissingCharacters,
  type ReplaceTextOptions,
} from './text/rewording.js';

/** Options for `replaceTexts` and `missingCharacters`. */
export interface ReplaceTextsOptions extends ReplaceTextOptions {
  /**
   * Whether a message's `msgid` must be what its text says now: true by default. Turn it off for a
   * movie that holds an earlier translation.
   */
  readonly checkOriginals?: boolean;
}

/** The message for each text. One without a context is for every text that has its words. */
const messagesByText = (
  entries: readonly PoEntry[],
  library: Library,
  checkOriginals = true,
): Map<TextTag, PoEntry> => {
  const texts = textsIn(library);
  const wordsOf = (tag: TextTag): string => canonical(stringOf(tag, library));
  const byWords = new Map<string, TextTag[]>();
  for (const tag of texts.values()) addTo(byWords, wordsOf(tag), tag);
  const [specific, general] = [new Map<TextTag, PoEntry>(), new Map<TextTag, PoEntry>()];
  for (const entry of entries) {
    const { line, context, original, translation } = entry;
    // The movie may have been translated with this file before.
    const known = [original, translation].map(canonical);
    const own = context !== undefined && /^\d+$/.test(context) && texts.get(Number(context));
    if (context !== undefined && !own) {
      throw faultAt(line, "the id of one of the movie's texts", summarize(context));
    }
    if (own && checkOriginals && !known.includes(wordsOf(own))) {
      const expected = `the msgid ${summarize(wordsOf(own))}, as text ${own.id} reads in this movie`;
      throw faultAt(line, expected, summarize(original));
    }
    if (!own && !known.some((words) => byWords.has(words))) {
      throw faultAt(line, "the words of one of the movie's texts", summarize(original));
    }
    const chosen = own ? specific : general;
    for (const tag of own ? [own] : (byWords.get(known[0]!) ?? [])) {
      const rival = chosen.get(tag);
      if (rival && canonical(rival.translation) !== known[1]) {
        throw faultAt(line, `one translation of text ${tag.id}`, `another at line ${rival.line}`);
      }
      chosen.set(tag, entry);
    }
  }
  return new Map([...general, ...specific]);
};

const atLine = <A>(line: number, work: () => A): A => {
  const outcome = attempt('a text', work);
  if (E.isRight(outcome)) return outcome.right;
  const { kind, expected, found, message } = outcome.left;
  throw new Failure(kind, 0, expected, found, `line ${line}: ${message}`);
};

const translating = (
  po: Bytes | string,
  options: ReplaceTextsOptions | undefined,
  movie: Movie<Typed>,
) => {
  const surroundings = surroundingsOf(movie, options);
  return attempt('a PO file', () => {
    const entries = poEntries(po, options?.encoding).filter(({ translation }) => translation);
    const settled = entries.filter(({ isFuzzy }) => !isFuzzy);
    const changes = new Map(
      Array.from(
        messagesByText(settled, surroundings.library, options?.checkOriginals),
        ([tag, { line, translation }]) => [
          tag as Typed,
          atLine(line, () => reworded(tag, translation, surroundings)),
        ],
      ),
    );
    const fuzzy = entries.filter(({ isFuzzy }) => isFuzzy);
    const skipped = `left out ${counted(fuzzy.length, 'translation')} marked as fuzzy`;
    const warnings = [
      ...fuzzy.slice(0, 1).map(({ line }) => `${skipped}, from line ${line}`),
      ...[...changes.values()].flatMap((change) => change.warnings),
    ];
    return { changes, warnings, surroundings };
  });
};

/**
 * Replaces every text that a PO file from `textsToPo` translates, as `replaceText` does. Messages that
 * are empty or fuzzy change nothing. The file is refused if it was made from other words.
 */
export const replaceTexts = (po: Bytes | string, options?: ReplaceTextsOptions): Replacement =>
  ofAnyMovie(options, (movie) =>
    E.flatMap(translating(po, options, movie), ({ changes, warnings, surroundings }) => {
      const error = missingError([...changes.values()], surroundings);
      if (error) return E.left(error);
      const { catalog } = surroundings.library;
      for (const warning of warnings) options?.onWarning?.(warning);
      return E.right(rewriteTags(catalog, movie, (tag) => changes.get(tag)?.tag ?? tag));
    }),
  );

/** New words for some texts, as a PO file or as pairs of a text's id or name and its file. */
export type NewTexts = Bytes | string | readonly (readonly [IdOrName, Bytes | string])[];

const isList = (texts: NewTexts): texts is Extract<NewTexts, readonly unknown[]> =>
  Array.isArray(texts);

/** The characters that each font lacks for some new texts. If there are none, the list is empty. */
export const missingCharacters = (
  texts: NewTexts,
  options?: ReplaceTextsOptions,
): ((movie: Movie<Typed>) => E.Either<CodecError, readonly MissingCharacters[]>) =>
  ofAnyMovie(options, (movie) => {
    if (!isList(texts)) {
      return pipe(
        translating(texts, options, movie),
        E.map(({ changes, surroundings }) => missingIn([...changes.values()], surroundings)),
      );
    }
    const surroundings = surroundingsOf(movie, options);
    return pipe(
      texts,
      E.traverseArray(([key, file]) =>
        E.flatMap(lookUp(key, isText, 'a text', movie, surroundings.library.catalog), ({ tag }) =>
          rewordedByFile(tag, file, options, surroundings),
        ),
      ),
      E.map((rewordings) => missingIn(rewordings, surroundings)),
    );
  });
