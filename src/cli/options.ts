import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Charset, CodePage } from '../combinators/index.js';
import { CHARSETS, CODE_PAGES } from '../combinators/internal.js';
import { encodingField } from '../movie/body.js';
import { DEFAULT_MOVIE_LIMITS, type DecodeOptions, type MovieLimits } from '../movie/model.js';
import type { TagSet } from '../tags/tag-set.js';
import { isScaleformFile, tagSetFor } from './scaleform.js';
import { TAG_SET_OPTION, loadTagSet } from './tag-set.js';

/** What `withReadOptions` adds to a command's options. */
export interface ReadFlags extends MovieLimits {
  readonly charset?: Charset | CodePage;
  readonly tagSet?: TagSet;
}

/** Parses an option's argument as a whole number in a range. */
export const wholeNumber =
  (min: number, max: number = Number.MAX_SAFE_INTEGER) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    const range = max === Number.MAX_SAFE_INTEGER ? `of ${min} or more` : `from ${min} to ${max}`;
    throw new InvalidArgumentError(`Expected a whole number ${range}.`);
  };

/** Parses the argument of `--zoom`. */
export const parseZoom = (text: string): number => {
  if (/^(\d+\.?\d*|\.\d+)$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Expected a number above 0, such as 0.5 or 4.');
};

const ENCODINGS = [...CHARSETS, ...CODE_PAGES];

const CHARSET_ALIASES = new Map<string, Charset | CodePage>([
  ...ENCODINGS.map((name) => [name.replaceAll('-', ''), name] as const),
  ...ENCODINGS.map((name) => [name.replace('windows-', 'cp'), name] as const),
  ['macroman', 'macintosh'],
  ['cp932', 'shift-jis'],
  ['sjis', 'shift-jis'],
  ['cp936', 'gbk'],
  ['gb2312', 'gbk'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
]);

/** Parses the name of a charset or a code page. */
export const parseCharset = (name: string): Charset | CodePage => {
  const charset = CHARSET_ALIASES.get(name.toLowerCase().replace(/[-_]/g, ''));
  if (charset === undefined) throw new InvalidArgumentError(`Use one of ${ENCODINGS.join(', ')}.`);
  return charset;
};

/** An option that sets a limit. */
export const limitOption = (flags: string, description: string, fallback: number): Option =>
  new Option(flags, description).argParser(wholeNumber(0)).default(fallback).helpGroup('Limits:');

/** The flag and the description of the option for `fastCompression`. */
export const FAST_COMPRESSION_OPTION = [
  '--fast-compression',
  "use Node's zlib, which is quicker but does not give the original's compressed bytes",
] as const;

/** Puts the set itself in place of its module's path. An option's parser cannot wait for it. */
const resolveTagSet = async (command: Command): Promise<void> => {
  const path: string | undefined = command.getOptionValue('tagSet');
  if (path !== undefined) command.setOptionValue('tagSet', await loadTagSet(path));
};

/** Adds `--charset`, `--tag-set` and the options for the limits. */
export const withReadOptions = (command: Command): Command => {
  const { maxInflatedBytes, maxRecords, maxDepth } = DEFAULT_MOVIE_LIMITS;
  return command
    .option('--charset <name>', `of text before SWF 6: ${ENCODINGS.join(', ')}`, parseCharset)
    .option(...TAG_SET_OPTION)
    .hook('preAction', resolveTagSet)
    .addOption(
      limitOption('--max-inflated-bytes <n>', 'size of an inflated movie', maxInflatedBytes),
    )
    .addOption(limitOption('--max-records <n>', 'records in a movie', maxRecords))
    .addOption(limitOption('--max-depth <n>', 'nesting of sprites and action blocks', maxDepth));
};

/** The options of `decodeMovie` and `encodeMovie` that the flags stand for, in one movie. */
export const movieOptions = (flags: ReadFlags, scaleform: boolean | undefined): DecodeOptions => {
  const { charset, maxInflatedBytes, maxRecords, maxDepth } = flags;
  const tagSet = tagSetFor(scaleform, flags.tagSet);
  return { ...encodingField(charset), tagSet, limits: { maxInflatedBytes, maxRecords, maxDepth } };
};

/** The same for the movie in a file, by its signature. */
export const fileOptions = (flags: ReadFlags, file: Uint8Array): DecodeOptions =>
  movieOptions(flags, isScaleformFile(file));
