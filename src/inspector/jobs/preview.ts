import type { AssetFile } from '../../media/extract/model.js';

/** Something to show. Its texts may quote the file. */
export type Preview =
  | {
      /** The frames of `glyphs` are the pages of a font. */
      readonly kind: 'picture' | 'glyphs';
      readonly svg: string;
      readonly width: number;
      readonly height: number;
      readonly frame: number;
      readonly frameCount: number;
      readonly frameRate: number;
      readonly label: string | undefined;
      readonly warnings: readonly string[];
    }
  | (AssetFile & { readonly kind: 'bitmap' | 'font' | 'sound' })
  | {
      readonly kind: 'script';
      readonly titles: readonly string[];
      readonly index: number;
      readonly text: string;
    }
  | { readonly kind: 'nothing'; readonly reason: string };

/** A preview that only says why there is none. */
export const nothing = (reason: string): Preview => ({ kind: 'nothing', reason });
