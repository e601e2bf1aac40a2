import type { Recipes } from '../stage.js';
import { bitmapRecipes } from './bitmaps.js';
import { buttonRecipes } from './buttons.js';
import { controlRecipes } from './control.js';
import { placementRecipes } from './placement.js';
import { shapeRecipes } from './shapes.js';
import { soundRecipes } from './sounds.js';
import { textRecipes } from './text.js';

/** The recipe of each standard tag that needs more than the right ids. */
export const RECIPES: Recipes = {
  ...bitmapRecipes,
  ...buttonRecipes,
  ...controlRecipes,
  ...placementRecipes,
  ...shapeRecipes,
  ...soundRecipes,
  ...textRecipes,
};
