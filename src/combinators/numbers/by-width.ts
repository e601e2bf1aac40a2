import type { Codec } from '../model/codec.js';
import type { RunningWidth } from '../model/dependency.js';
import { eitherOf } from '../model/extent.js';
import { fits } from '../model/readings/fits.js';
import { coversAll } from '../model/readings/range.js';
import { choiceless } from '../runtime/choices.js';
import { Cursor } from '../runtime/cursor.js';
import { asCodec, define, extentOf, faulty, writerOf } from '../runtime/define.js';
import { noteNeed } from '../runtime/width-cells.js';

/**
 * A number stored by one of several codecs, narrowest first, as a running width picks:
 * `byWidth(wideCodes, [u8, u16])`. A number too great for the one picked widens it.
 */
export const byWidth = (
  running: RunningWidth,
  codecs: readonly [Codec<number>, ...Codec<number>[]],
): Codec<number> => {
  const all = codecs.map(asCodec);
  const options = all.map(({ description }) => description);
  const widest = all.length - 1;
  if (widest < 0) return faulty('at least one codec in `byWidth`', 'none');
  const picked = (cursor: Cursor): number => Math.min(running.get(cursor.scope), widest);
  const needOf = (value: unknown, least: number): number => {
    let index = least;
    while (index < widest && !fits(options[index]!, value)) index++;
    return index;
  };
  return define({
    description: options.every((option) => coversAll(options[widest]!, option))
      ? options[widest]!
      : { kind: 'oneOf', options: options.toReversed() },
    uses: all.flatMap(({ uses }) => uses),
    extent: () => ({ ...all.map(extentOf).reduce(eitherOf), selfContained: false }),
    reader: (compiler) => {
      const reads = all.map((codec) => choiceless(compiler, codec));
      return (reader) => {
        const index = picked(reader);
        const value = reads[index]!(reader);
        if (index > 0) noteNeed(reader, running, needOf(value, 0));
        return value;
      };
    },
    writer: () => {
      const writes = all.map(writerOf);
      return (writer, value) => {
        const index = picked(writer);
        const need = needOf(value, index);
        writes[need > index && noteNeed(writer, running, need) ? need : index]!(
          writer,
          value,
          undefined,
        );
      };
    },
  });
};
