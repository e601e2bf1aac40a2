import type { Repairs } from '../stage.js';
import { bitmapRepairs } from './bitmaps.js';
import { buttonRepairs } from './buttons.js';
import { controlRepairs } from './control.js';
import { placementRepairs } from './placement.js';
import { shapeRepairs } from './shapes.js';
import { soundRepairs } from './sounds.js';
import { textRepairs } from './text.js';

/** The repair of each standard tag that needs more than the right ids. */
export const REPAIRS: Repairs = {
  ...bitmapRepairs,
  ...buttonRepairs,
  ...controlRepairs,
  ...placementRepairs,
  ...shapeRepairs,
  ...soundRepairs,
  ...textRepairs,
};
