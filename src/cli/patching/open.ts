import { libraryOf, type Library } from '../../media/extract/library.js';
import { decodeFile, readMovieFile, type OpenMovie } from '../input.js';
import { movieOptions } from '../options.js';
import { editsFromArguments } from './arguments.js';
import type { Edit, Findings } from './edit.js';
import type { PatchFlags } from './flags.js';
import { canDoWithout, likelyUnneeded, tagSetWithout } from './unneeded.js';

/** A movie that is ready to be patched. */
export interface OpenForEdits {
  /** With the tag set that the movie was read by, and must be written by. */
  readonly flags: PatchFlags;
  readonly opened: OpenMovie;
  readonly library: Library;
  /** The edits that the command line names. */
  readonly named: readonly Edit[];
}

/** Reads a movie and the files that the command line names. It decodes no more than those need. */
export const openForEdits = async (
  input: string,
  pairs: readonly string[],
  given: PatchFlags,
  findings: Findings,
): Promise<OpenForEdits> => {
  const file = await readMovieFile(input, given);
  const open = async (flags: PatchFlags, heard: Findings): Promise<OpenForEdits> => {
    const opened = decodeFile(input, file, flags);
    const { tagSet } = movieOptions(flags, opened.movie.scaleform);
    const library = libraryOf(opened.movie, { tagSet });
    const named = await editsFromArguments(pairs, flags, library, heard);
    return { flags, opened, library, named };
  };
  const unneeded = likelyUnneeded(pairs, given);
  if (unneeded.length > 0) {
    let isQuiet = true;
    const hear = (): void => void (isQuiet = false);
    const tagSet = tagSetWithout(unneeded);
    const light = await open({ ...given, tagSet }, { warn: hear, error: hear });
    // A complaint may be owed to what was left out, so only the whole movie can make one.
    const asked = { edits: light.named, pairs };
    if (isQuiet && canDoWithout(unneeded, light.opened.movie.tags, asked, given)) return light;
  }
  return open(given, findings);
};
