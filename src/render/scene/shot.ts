import type { Color } from '../../records/color.js';
import type { Rect } from '../../records/geometry.js';
import type { Bitmaps } from '../art/bitmaps.js';
import type { Work } from '../work.js';
import type { SceneNode } from './model.js';

/** All that it takes to make the picture of one frame. */
export interface Shot {
  readonly nodes: readonly SceneNode[];
  /** The whole picture, from (0, 0). */
  readonly view: Rect;
  readonly background: Color | undefined;
  readonly zoom: number;
  /** Of the movie. */
  readonly version: number;
  readonly bitmaps: Bitmaps;
  readonly work: Work;
}
