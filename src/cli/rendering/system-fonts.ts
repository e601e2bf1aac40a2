// Fonts are found by the names of their files, as reading every font of a machine takes seconds.
import { readFileSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import * as E from 'fp-ts/lib/Either.js';
import { once } from '../../combinators/internal.js';
import { openFont } from '../../media/import/font/open.js';
import { attempt, sourceOf } from '../../media/import/refusal.js';
import type { FontRequest } from '../../render/index.js';
import { genericFamily } from '../../render/text/generic-family.js';
import { cached } from '../../render/work.js';
import { orFail } from '../errors.js';
import { readInput } from '../input.js';

const FOLDERS = [
  join(homedir(), '.local/share/fonts'),
  join(homedir(), '.fonts'),
  join(homedir(), 'Library/Fonts'),
  '/usr/local/share/fonts',
  '/usr/share/fonts',
  '/Library/Fonts',
  '/System/Library/Fonts',
  ...(process.env.WINDIR ? [join(process.env.WINDIR, 'Fonts')] : []),
];

const STAND_INS = {
  'sans-serif': ['arial', 'liberationsans', 'arimo', 'notosans', 'dejavusans'],
  serif: ['timesnewroman', 'times', 'liberationserif', 'tinos', 'notoserif', 'dejavuserif'],
  monospace: ['couriernew', 'cour', 'liberationmono', 'cousine', 'notosansmono', 'dejavusansmono'],
};

const REGULAR = ['', 'regular'];
/** How a file's name ends: for bold, for italic, and for both. */
const STYLES = [
  REGULAR,
  ['bold', 'bd', 'b'],
  ['italic', 'oblique', 'i'],
  ['bolditalic', 'boldoblique', 'bi', 'z'],
];

const keyOf = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
const FONT_FILE = /\.[ot]tf$/i;

const orNothing = <A>(work: () => A): A | undefined =>
  E.getOrElseW(() => undefined)(E.tryCatch(work, String));

const installed = (): ReadonlyMap<string, string> => {
  const paths = FOLDERS.flatMap((folder) =>
    (orNothing(() => readdirSync(folder, { recursive: true, encoding: 'utf8' })) ?? [])
      .filter((path) => FONT_FILE.test(path))
      .sort()
      .map((path) => join(folder, path)),
  );
  return new Map(
    paths.reverse().map((path) => [keyOf(basename(path).replace(FONT_FILE, '')), path]),
  );
};

const opened = (file: Uint8Array) => attempt('an undamaged font', () => openFont(sourceOf(file)));

/** Reads the arguments of `--font`: `NAME=FILE` for one family, or `FILE` for all. */
const givenFonts = async (
  given: readonly string[],
): Promise<ReadonlyMap<string | undefined, Uint8Array>> => {
  const fonts = new Map<string | undefined, Uint8Array>();
  for (const argument of given) {
    const [, name, path = argument] = /^([^=/\\]+)=(.+)$/s.exec(argument) ?? [];
    const file = await readInput(path);
    orFail(path, opened(file));
    fonts.set(name && keyOf(name), file);
  }
  return fonts;
};

/** Finds the file for a font: one that was given, the machine's own of that name, or one of its kind. */
export const fontFinder = async (
  given: readonly string[] = [],
): Promise<(font: FontRequest) => Uint8Array | undefined> => {
  const [fonts, paths] = [await givenFonts(given), once(installed)];
  const fileAt = cached((key: string) => {
    const path = paths().get(key);
    const file = path === undefined ? undefined : orNothing(() => readFileSync(path));
    return file && E.isRight(opened(file)) ? file : undefined;
  });
  return ({ name, bold, italic }) => {
    const chosen = fonts.get(keyOf(name)) ?? fonts.get(undefined);
    if (chosen) return chosen;
    const endings = [...STYLES[(bold ? 1 : 0) + (italic ? 2 : 0)]!, ...REGULAR];
    const families = [keyOf(name), ...STAND_INS[genericFamily(name)]];
    const key = families.flatMap((family) => endings.map((ending) => family + ending)).find(fileAt);
    return key === undefined ? undefined : fileAt(key);
  };
};
