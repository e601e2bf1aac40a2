import type { Bitmaps } from '../art/bitmaps.js';
import type { Shot } from '../scene/shot.js';
import type { Rasterizer } from './rasterizer.js';

/** A frame that is being painted. */
export interface Painter extends Shot {
  readonly rasterizer: Rasterizer;
  /** Charges for each bitmap once. */
  readonly bitmapOf: Bitmaps['layerOf'];
}
