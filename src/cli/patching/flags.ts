import type { Charset, CodePage } from '../../combinators/index.js';
import type { AssetLimits } from '../../media/extract/model.js';
import type { ReadFlags } from '../options.js';

/** The options of `patch`. */
export interface PatchFlags extends ReadFlags, Pick<AssetLimits, 'maxPixels'> {
  readonly output?: string;
  readonly from?: string;
  readonly fastCompression: boolean;
  readonly force?: boolean;
  readonly dryRun?: boolean;
  readonly recoverScripts?: boolean;
  readonly po?: string;
  readonly encoding?: Charset | CodePage;
  readonly align?: 'left' | 'center' | 'right';
  readonly addCharacters?: readonly string[];
  readonly characters?: string;
  readonly subset?: boolean;
  readonly member?: string;
  readonly fit?: 'pixels' | 'shapes';
  readonly quality?: number;
  readonly ignorePauses?: boolean;
  readonly lossless?: boolean;
  readonly shapeFit?: 'contain' | 'stretch' | 'none';
}
