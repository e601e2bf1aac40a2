import assert from 'node:assert';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { decodeMovie, encodeMovie, recoverScripts, type Movie } from 'swf-codec';
import { missingCharacters, replaceFont, replaceTexts, textsToPo } from 'swf-codec/media';
import { valueOf } from '../edits-player/trial.js';
import { DEJAVU } from './imports.js';

const gettext = (program: string, options: readonly string[], input: string | Uint8Array): Buffer =>
  execFileSync(program, [...options, '-'], { input, maxBuffer: 2 ** 28, stdio: 'pipe' });

/** The original and the translation under each context, as msgfmt reads a PO file. */
const compiled = (po: string | Uint8Array): Map<string, readonly [string, string]> => {
  const mo = gettext('msgfmt', ['--check', '--endianness=little', '-o', '-'], po);
  const stringAt = (table: number, index: number): string => {
    const entry = mo.readUInt32LE(table) + index * 8;
    const [length, start] = [mo.readUInt32LE(entry), mo.readUInt32LE(entry + 4)];
    return mo.toString('utf8', start, start + length);
  };
  const messages = Array.from({ length: mo.readUInt32LE(8) }, (_, index) => {
    const [context, original] = stringAt(12, index).split('\x04');
    return [context!, [original!, stringAt(16, index)]] as const;
  });
  return new Map(messages.filter(([context]) => context !== ''));
};

/** A movie's PO file, with each text as its own translation. */
const copied = (movie: Movie): Buffer =>
  gettext('msgen', ['--no-wrap'], valueOf(textsToPo()(movie)));

/** Swaps small Latin letters for Cyrillic ones in the translations, outside escapes and markup. */
const inCyrillic = (po: string): string =>
  po.replace(
    /^(msgctxt .*\nmsgid (?:".*\n)+msgstr )((?:".*\n)+)/gm,
    (_, head: string, text: string) =>
      head +
      text.replace(/\\.|<[^<>]*>|&#?\w+;|[a-z]/g, (found) =>
        found.length > 1 ? found : String.fromCharCode(found.charCodeAt(0) - 0x61 + 0x430),
      ),
  );

/** Adds to each font the characters that a PO file needs of it, and applies the file. */
const translated = (movie: Movie, po: string | Uint8Array): Movie => {
  const file = readFileSync(DEJAVU);
  const withFonts = valueOf(missingCharacters(po)(movie)).reduce(
    (edited, { fontId, characters }) =>
      valueOf(replaceFont(fontId, file, { mode: 'add', characters })(edited)),
    movie,
  );
  assert.equal(
    valueOf(textsToPo()(withFonts)),
    valueOf(textsToPo()(movie)),
    'texts keep their words',
  );
  const saved = encodeMovie({ ...valueOf(replaceTexts(po)(withFonts)), compression: 'none' });
  return valueOf(decodeMovie(valueOf(saved)));
};

/** gettext accepts every movie's PO file, and we read what it writes as it does. */
export const checkTranslations = (movies: ReadonlyMap<string, Movie>): void => {
  const counts = { files: 0, messages: 0, movies: 0, texts: 0 };
  for (const [name, movie] of movies) {
    if (!valueOf(textsToPo()(movie)).includes('msgctxt')) continue;
    const same = copied(movie);
    assert(valueOf(replaceTexts(same)(movie)) === movie, `${name}: its own words change it`);
    counts.files++;
    counts.messages += compiled(same).size;
    if (movie.version < 6) continue;

    const source = inCyrillic(same.toString());
    const po = gettext('msgcat', ['--width=30', '--escape'], source);
    // Obfuscated scripts jump by byte positions, which any edit moves.
    const plain = movie.jumpDigests ? valueOf(recoverScripts()(movie)) : movie;
    try {
      const result = compiled(copied(translated(plain, po)));
      for (const [id, [original, wanted]] of compiled(po)) {
        // A font may lack the space, which is then a gap, and static text has no blank last lines.
        const words = (text = ''): string => text.trimEnd().replace(/ /g, '');
        assert.equal(words(result.get(id)?.[0]), words(wanted), `text ${id}`);
        if (original !== wanted) counts.texts++;
      }
    } catch (error) {
      assert.fail(`${name}: ${error}`);
    }
    counts.movies++;
  }
  assert(counts.texts > 0);
  console.log(
    `${counts.files} PO files with ${counts.messages} messages pass msgfmt, and change nothing`,
  );
  console.log(`${counts.texts} texts of ${counts.movies} movies read back in Cyrillic`);
};
