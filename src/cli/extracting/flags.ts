import type { AnyAssetKind, AssetLimits } from '../../media/extract/model.js';
import type { ReadFlags } from '../options.js';

/** The options of `extract`. */
export interface ExtractFlags extends ReadFlags, AssetLimits {
  readonly output: string;
  readonly only?: readonly AnyAssetKind[];
  readonly all?: boolean;
  readonly select?: readonly string[];
  readonly detectExtensions?: boolean;
  readonly zoom?: number;
  readonly force?: boolean;
}
