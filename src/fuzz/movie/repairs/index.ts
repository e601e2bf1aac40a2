import type { Repairs } from './repair.js';
import { actionScript3Repairs } from './actionscript3.js';
import { bitmapRepairs } from './bitmaps.js';
import { buttonRepairs } from './buttons.js';
import { controlRepairs } from './control.js';
import { placementRepairs } from './placement.js';
import { shapeRepairs } from './shapes.js';
import { soundRepairs } from './sounds.js';
import { textRepairs } from './text.js';
import { videoRepairs } from './video.js';

/** The repair of each standard tag that needs more than the right ids. */
export const REPAIRS: Repairs = {
  ...actionScript3Repairs,
  ...bitmapRepairs,
  ...buttonRepairs,
  ...controlRepairs,
  ...placementRepairs,
  ...shapeRepairs,
  ...soundRepairs,
  ...textRepairs,
  ...videoRepairs,
};
