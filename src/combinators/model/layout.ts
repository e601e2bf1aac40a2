import type { Cased } from '../alternatives/union-cases.js';
import type { RunningWidth } from '../context/context.js';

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
  | { readonly kind: 'union'; readonly cased: Cased }
  | { readonly kind: 'implied'; readonly value: unknown };

/** The same for hidden fields. `stored` is the layout of the field's own bits. */
export type HiddenLayout =
  | { readonly kind: 'pad' | 'surplus' | 'close' }
  | { readonly kind: 'flag' | 'open'; readonly stored: Layout | undefined }
  | { readonly kind: 'width'; readonly stored: Layout | undefined; readonly plus: number }
  | { readonly kind: 'reserved'; readonly stored: Layout | undefined; readonly usual: unknown }
  | {
      readonly kind: 'derived';
      readonly stored: Layout | undefined;
      readonly derive: (record: never) => unknown;
    };
