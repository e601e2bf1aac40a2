import type { RunningWidth } from './dependency.js';

/** The parts of a union of codecs `C`. */
export interface Cased<C> {
  readonly code: C;
  readonly cases: readonly (readonly [code: number | string, codec: C])[];
  readonly other: C | undefined;
  readonly unreadable: C | undefined;
}

/** How the simplest codecs lie in the bytes, for those that can do better than to call them. */
export type Layout<C = unknown> =
  | { readonly kind: 'integer'; readonly bytes: number; readonly signed: boolean }
  | {
      readonly kind: 'bits';
      readonly width: number | string | RunningWidth;
      readonly signed: boolean;
      readonly scale: number;
    }
  | { readonly kind: 'bit' }
  /** A chunk with the default header. */
  | { readonly kind: 'chunks' }
  | { readonly kind: 'union'; readonly cased: () => Cased<C> }
  | { readonly kind: 'implied'; readonly value: unknown };

/** The same for hidden fields. `stored` is the layout of the field's own bits. */
export type HiddenLayout =
  | { readonly kind: 'pad' | 'surplus' | 'end' | 'close' }
  | { readonly kind: 'flag' | 'open'; readonly stored: Layout | undefined }
  | { readonly kind: 'width'; readonly stored: Layout | undefined; readonly plus: number }
  | { readonly kind: 'reserved'; readonly stored: Layout | undefined; readonly usual: unknown }
  | {
      readonly kind: 'derived';
      readonly stored: Layout | undefined;
      readonly derive: (record: never) => unknown;
    };
