import { missingCharacters, replaceTexts, textsToPo } from 'swf-codec/media';
import { expect, it } from 'vitest';
import { left, right } from '../../support/index.js';
import { field, font, movieOf, run, saved, staticText, warned, wordsOf } from './texts.js';

const movie = movieOf(
  font(),
  staticText([run('AB')]),
  field('Say "a\\b"\r\tnow', { useOutlines: false, variable: 'x\nmsgid' }),
  staticText([run('AB')], 4),
  field(' ', { id: 5 }),
);
const message = (id, original, translation) =>
  `msgctxt "${id}"\nmsgid "${original}"\nmsgstr "${translation}"\n\n`;
const allWords = (edited) => [2, 3, 4].map((id) => wordsOf(edited, id));

it('has a message for each text that is not blank, and changes nothing until it is translated', () => {
  const po = right(textsToPo()(movie));
  expect(po.split('\n\n').slice(1)).toEqual([
    expect.stringMatching(/^#\. Static text.*\nmsgctxt "2"\nmsgid "AB"\nmsgstr ""$/),
    String.raw`#. Text field.
#. Variable: "x\nmsgid"
msgctxt "3"
msgid ""
"Say \"a\\b\"\n"
"\tnow"
msgstr ""`,
    expect.stringContaining('msgctxt "4"'),
  ]);
  expect(right(replaceTexts(po)(movie))).toBe(movie);
});

it('translates each text apart, and can be applied twice', () => {
  const translations = ['""', '"C"', '""\n  "\\303\\251\\n" "\\"B\\""', '"V"'];
  const po = right(textsToPo()(movie)).replace(/(?<=^msgstr )""/gm, () => translations.shift());
  const edited = saved(replaceTexts(Buffer.from(`\ufeff${po.replaceAll('\n', '\r\n')}`))(movie));
  expect(allWords(edited)).toEqual(['C', 'é\r"B"', 'V']);
  expect(right(replaceTexts(po)(edited))).toBe(edited);
});

it('gives a message without a context to every text with its words that has no other', () => {
  const po = `${message(4, 'AB', 'V')}msgid "AB"\nmsgstr "C"`;
  expect(allWords(saved(replaceTexts(po)(movie)))).toEqual(['C', movie.tags[2].text, 'V']);
});

it('leaves out fuzzy and obsolete messages, and says so', () => {
  const obsolete = '#, fuzzy\n#~ msgid "AB"\n#~ msgstr "A"\n';
  const po = `#, fuzzy, c-format\n${message(2, 'AB', 'C')}${obsolete}${message(4, 'AB', 'V')}`;
  const { movie: edited, warnings } = warned((options) => replaceTexts(po, options)(movie));
  expect([wordsOf(edited, 2), wordsOf(edited, 4)]).toEqual(['AB', 'V']);
  expect(warnings).toEqual(['left out 1 translation marked as fuzzy, from line 2']);
});

it('reads the encoding that its header names', () => {
  const header = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=CP1251\\n"\n';
  const file = Buffer.from(header + message(2, 'AB', '\xc6') + message(4, 'AB', 'x\xc6'), 'latin1');
  expect(right(missingCharacters(file)(movie))).toEqual([
    { fontId: 1, fontName: 'Block', characters: 'xЖ', textIds: [2, 4] },
  ]);
  expect(left(replaceTexts(file)(movie)).kind).toBe('missing');
});

it.each([
  [message(9, 'AB', 'C'), `line 1: expected the id of one of the movie's texts, found "9"`],
  [message(2, 'BA', 'C'), 'line 1: expected the msgid "AB", as text 2 reads in this movie'],
  [message(2, 'AB', 'C') + message(2, 'AB', 'V'), 'line 5: expected one translation of text 2'],
  [message(2, 'AB', 'a "b" c'), 'line 3: expected text in straight quotes'],
  [message(2, 'AB', '\\q'), 'line 3: expected an escape'],
  [message(2, 'AB', '\\a'), 'line 1: expected text without control characters'],
  ['msgid "AB"\nmsgid_plural "B"', 'line 2: expected msgstr, found "msgid_plural"'],
  ['msgid "AB"', 'line 1: expected msgstr, found the end of the file'],
  ['Hello', 'line 1: expected msgid or msgctxt, found "Hello"'],
])('refuses bad file %#', (po, cause) => {
  expect(left(replaceTexts(po)(movie)).message).toContain(cause);
});
