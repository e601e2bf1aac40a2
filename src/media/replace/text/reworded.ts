import type { Bytes } from '../../../combinators/index.js';
import type { Outcome } from '../../extract/outcome.js';
import { UNWRITABLE, canonical, stringOf, type TextTag } from '../../extract/text.js';
import { characterNames } from '../../import/font/characters.js';
import { among, attempt, refusal } from '../../import/refusal.js';
import { textOfFile, type EncodingOption } from '../../import/text/file.js';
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
  return { ...rewording, warnings: warnings.map((warning) => `text ${tag.id}: ${warning}`) };
};

const finalLineEnds = (text: string): number =>
  text.split(/\r\n?|\n/).reduce((count, line, index) => (line || !index ? 0 : count + 1), 0);

/** Editors end a file with a line break of their own accord. */
const withoutAddedLineEnd = (text: string, old: string): string =>
  finalLineEnds(text) > finalLineEnds(old) ? text.replace(/(\r\n?|\n)$/, '') : text;

/** A text with the words of a file. */
export const rewordedByFile = (
  tag: TextTag,
  file: Bytes | string,
  options: EncodingOption | undefined,
  surroundings: Surroundings,
): Outcome<Rewording> =>
  attempt('a text', () => {
    const [text, old] = [textOfFile(file, options?.encoding), stringOf(tag, surroundings.library)];
    return reworded(tag, withoutAddedLineEnd(text, old), surroundings);
  });
