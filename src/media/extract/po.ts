import * as E from 'fp-ts/lib/Either.js';
import type { CodecError, Typed } from '../../combinators/index.js';
import { quote } from '../../combinators/internal.js';
import { definitionsIn } from '../../movie/characters/references/names.js';
import type { Movie, TagSetOption } from '../../movie/model.js';
import { asStandard } from '../../movie/walk/catalog.js';
import { libraryOf, type Library } from './library.js';
import type { Content } from './model.js';
import { ofAnyMovie } from './outcome.js';
import { canonical, isText, stringOf, type TextTag } from './text.js';

/** The fields that gettext's tools want in a header. A translator's editor fills in the blank ones. */
const HEADER = [
  'Project-Id-Version: ',
  'PO-Revision-Date: ',
  'Last-Translator: ',
  'Language-Team: ',
  'Language: ',
  'MIME-Version: 1.0',
  'Content-Type: text/plain; charset=UTF-8',
  'Content-Transfer-Encoding: 8bit',
];

const literal = (text: string): string =>
  `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\t', '\\t')}"`;

const field = (keyword: string, text: string): string => {
  const lines = text.split(/(?<=\n)/);
  return `${keyword} ${(lines.length > 1 ? ['', ...lines] : [text]).map(literal).join('\n')}\n`;
};

const commentsOn = (tag: TextTag, { names }: Library): string[] => [
  tag.type !== 'DefineEditText'
    ? 'Static text: it does not wrap, so break its lines yourself.'
    : tag.html
      ? 'Text field in HTML: keep the tags, and write &lt; and &amp; for < and &.'
      : 'Text field.',
  ...Array.from(names.get(tag.id) ?? [], (name) => `Name: ${quote(name)}`),
  ...(tag.type === 'DefineEditText' && tag.variable ? [`Variable: ${quote(tag.variable)}`] : []),
];

/** The static texts and text fields that players keep, by id and in file order. */
export const textsIn = ({ catalog, nodes }: Library): ReadonlyMap<number, TextTag> =>
  new Map(
    [...definitionsIn(catalog, nodes)].flatMap(([id, { record }]) => {
      const tag = asStandard(catalog, record);
      return tag && isText(tag) ? [[id, tag] as const] : [];
    }),
  );

const messagesOf = (library: Library, ids?: ReadonlySet<number>): string[] =>
  [...textsIn(library).values()].flatMap((tag) => {
    const text = ids?.has(tag.id) === false ? '' : canonical(stringOf(tag, library));
    if (text.trim() === '') return [];
    const comments = commentsOn(tag, library).map((comment) => `#. ${comment}\n`);
    const fields = [field('msgctxt', `${tag.id}`), field('msgid', text), field('msgstr', '')];
    return [[...comments, ...fields].join('')];
  });

const poOf = (messages: readonly string[]): string => {
  const header = field('msgid', '') + field('msgstr', HEADER.map((line) => `${line}\n`).join(''));
  return [header, ...messages].join('\n');
};

/** The PO file of a movie's texts, or of those with some ids. */
export const poContent = (library: Library, ids?: ReadonlySet<number>): Content => ({
  extension: 'po',
  mediaType: 'text/x-gettext-translation',
  data: new TextEncoder().encode(poOf(messagesOf(library, ids))),
  warnings: [],
});

/**
 * A PO file with a message for each static text and text field that is not blank, under its id as
 * the context. `replaceTexts` takes it back once it is translated.
 */
export const textsToPo = (
  options?: TagSetOption<Typed, Typed>,
): ((movie: Movie<Typed>) => E.Either<CodecError, string>) =>
  ofAnyMovie(options, (movie) => E.right(poOf(messagesOf(libraryOf(movie, options)))));
