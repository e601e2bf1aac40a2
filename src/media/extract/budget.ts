import * as E from 'fp-ts/lib/Either.js';
import { counted } from '../../combinators/internal.js';
import { DEFAULT_ASSET_LIMITS, type AssetOptions } from './model.js';
import { failure, type Outcome } from './outcome.js';

/** The size of an image, in pixels. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** What one call may still make. */
export interface Budget {
  /** Charges for some bytes. Once that has failed, it always does. */
  spend(bytes: number): Outcome<void>;
  /** Checks the size that an image declares. */
  admit(size: Size): Outcome<void>;
  /** Checks the size of an image that is about to be decoded, and charges for its pixels. */
  allocate(size: Size): Outcome<void>;
}

const FINE = E.right(undefined);

/** A fresh budget. */
export const budgetOf = (options: AssetOptions | undefined): Budget => {
  const maxPixels = options?.limits?.maxPixels ?? DEFAULT_ASSET_LIMITS.maxPixels;
  const maxTotalBytes = options?.limits?.maxTotalBytes ?? DEFAULT_ASSET_LIMITS.maxTotalBytes;
  let spent = 0;

  const spend = (bytes: number): Outcome<void> => {
    spent += bytes;
    if (spent <= maxTotalBytes) return FINE;
    const most = counted(maxTotalBytes, 'byte');
    const cause = `the assets come to more than maxTotalBytes (${most})`;
    return failure('limit', `at most ${most}`, 'more', cause);
  };

  const admit = ({ width, height }: Size): Outcome<void> => {
    const found = `${width} by ${height} pixels`;
    if (!(width > 0 && height > 0)) return failure('invalid', 'at least one pixel', found);
    if (width * height <= maxPixels) return FINE;
    const cause = `the bitmap declares ${found}, more than maxPixels (${maxPixels})`;
    return failure('limit', `at most ${counted(maxPixels, 'pixel')}`, found, cause);
  };

  return {
    spend,
    admit,
    allocate: (size) => E.flatMap(admit(size), () => spend(size.width * size.height * 4)),
  };
};
