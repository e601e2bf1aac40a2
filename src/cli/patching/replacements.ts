// The library's function for each kind of file.
import type { Typed } from '../../combinators/index.js';
import { failure } from '../../media/extract/outcome.js';
import type { WarningOption } from '../../media/import/warnings.js';
import { replaceBinaryData, replaceBitmap, replaceSound } from '../../media/replace/index.js';
import type { Replacement } from '../../media/replace/replacing.js';
import type { TagSetOption } from '../../movie/model.js';
import type { Edit } from './edit.js';
import type { PatchFlags } from './flags.js';

/** The change to a movie that an edit stands for. */
export const replacementFor = (
  { kind, id, data }: Edit,
  { maxPixels }: PatchFlags,
  common: TagSetOption<Typed, Typed> & WarningOption,
): Replacement => {
  if (kind === 'bitmap') return replaceBitmap(id, data, { ...common, limits: { maxPixels } });
  if (kind === 'sound') return replaceSound(id, data, common);
  if (kind === 'binaryData') return replaceBinaryData(id, data, common);
  return () => failure('unsupported', 'a bitmap, a sound or binary data', kind);
};
