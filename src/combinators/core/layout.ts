import type { RunningWidth } from '../context.js';

/** How the simplest codecs lie in the bytes, for those that can do better than to call them. */
export type Layout =
  | { readonly kind: 'integer'; readonly bytes: number; readonly signed: boolean }
  | {
      readonly kind: 'bits';
      readonly width: number | string | RunningWidth;
      readonly signed: boolean;
      readonly scale: number;
    }
  | { readonly kind: 'bit' }
  | { readonly kind: 'implied'; readonly value: unknown };
