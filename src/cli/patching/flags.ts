import type { AssetLimits } from '../../media/extract/model.js';
import type { ReadFlags } from '../options.js';

/** The options of `patch`. */
export interface PatchFlags extends ReadFlags, Pick<AssetLimits, 'maxPixels'> {
  readonly output?: string;
  readonly from?: string;
  readonly force?: boolean;
  readonly dryRun?: boolean;
  readonly po?: string;
  readonly align?: 'left' | 'center' | 'right';
  readonly addCharacters?: readonly string[];
  readonly characters?: string;
  readonly subset?: boolean;
  readonly fontMember?: string;
  readonly fit?: boolean;
  readonly lossless?: boolean;
  readonly shapeFit?: 'contain' | 'stretch' | 'none';
}
