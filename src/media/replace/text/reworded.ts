import type { Bytes } from '../../../combinators/index.js';
import type { Outcome } from '../../extract/outcome.js';
import { UNWRITABLE, canonical, stringOf, type TextTag } from '../../extract/text.js';
import { characterNames } from '../../import/font/characters.js';
import { among, attempt, refusal } from '../../import/refusal.js';
import { textOfFile, withLineFeeds, type EncodingOption } from '../../import/text/file.js';
import { rewordedField } from './field.js';
import type { Rewording, Surroundings } from './rewording.js';
import { rewordedStatic } from './static.js';

/** A text of either kind with new words, or itself if they are its own. It throws a refusal. */
export const reworded = (tag: TextTag, text: string, surroundings: Surroundings): Rewording => {
  among('the alignment', surroundings.align ?? 'left', ['left', 'center', 'right']);
  const old = stringOf(tag, surroundings.library);
  if (canonical(text) === canonical(old)) return { tag, lacking: [], warnings: [] };
  const strays = text.match(UNWRITABLE)?.filter((letter) => !old.includes(letter)) ?? [];
  if (strays.length > 0) {
    throw refusal('invalid', 'text without control characters', characterNames(strays));
  }
  const { warnings, ...rewording } =
    tag.type === 'DefineEditText'
      ? rewordedField(tag, text, surroundings)
      : rewordedStatic(tag, text, surroundings);
  const all = text.trim() === '' ? ['it is now blank'] : warnings;
  return { ...rewording, warnings: all.map((warning) => `text ${tag.id}: ${warning}`) };
};

/** The lines of a text, apart from the blank ones at its end. */
const splitAtBlankEnd = (text: string): readonly [string[], string[]] => {
  const lines = withLineFeeds(text).split('\n');
  const end =
    Math.max(
      lines.findLastIndex((line) => line.trim() !== ''),
      0,
    ) + 1;
  return [lines.slice(0, end), lines.slice(end)];
};

/** Editors add and remove line breaks at the end of a file, so those are never a change of their own. */
const withoutEditorsEnd = (text: string, old: string): string => {
  const [[lines, end], [oldLines, oldEnd]] = [splitAtBlankEnd(text), splitAtBlankEnd(old)];
  if (canonical(lines.join('\n')) === canonical(oldLines.join('\n'))) return old;
  return [...lines, ...oldEnd.slice(0, end.length)].join('\n');
};

/** A text with the words of a file. */
export const rewordedByFile = (
  tag: TextTag,
  file: Bytes | string,
  options: EncodingOption | undefined,
  surroundings: Surroundings,
): Outcome<Rewording> =>
  attempt('a text', () => {
    const [text, old] = [textOfFile(file, options?.encoding), stringOf(tag, surroundings.library)];
    return reworded(tag, withoutEditorsEnd(text, old), surroundings);
  });
