import type { AnyAssetKind, AssetLimits } from '../../media/extract/model.js';
import type { ManyFilesFlags } from '../parallel/model.js';

/** The options of `extract`. */
export interface ExtractFlags extends ManyFilesFlags, AssetLimits {
  readonly output: string;
  readonly only?: readonly AnyAssetKind[];
  readonly all?: boolean;
  readonly select?: readonly string[];
  readonly detectExtensions?: boolean;
  readonly zoom?: number;
  readonly force?: boolean;
}
