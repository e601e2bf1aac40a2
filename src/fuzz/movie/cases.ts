import { PushValue } from '../../actions/push.js';
import type { Shape } from '../../combinators/core/shape.js';
import type { Codec } from '../../combinators/index.js';
import { FillStyle } from '../../records/fill-styles.js';
import { MorphFillStyle } from '../../records/morph-styles.js';
import { casesOf, type Case } from '../values/analysis.js';
import type { Plan } from './options.js';
import { BITMAPS } from './roles.js';
import type { Stage } from './stage.js';

const shapesOf = (...unions: readonly Codec<unknown>[]): ReadonlySet<Shape> =>
  new Set(unions.flatMap((union) => casesOf(union.shape).map(({ shape }) => shape)));

const PUSH_VALUES = shapesOf(PushValue);
const FILLS = shapesOf(FillStyle, MorphFillStyle);
const FIRST_TYPED_PUSH = 5;

/** Says which cases of a union suit the movie and the tag that they would be in. */
export const caseFilter =
  ({ catalog, actions }: Plan, stage: Stage, tag: string) =>
  ({ shape, type }: Case): boolean => {
    const action = catalog.actions.get(type);
    // Many parsers, and the player, stop at an End in the middle of a script.
    if (action?.shape === shape)
      return action.code !== 0 && action.since <= stage.version && actions.has(type);
    if (PUSH_VALUES.has(shape)) {
      if (type === 'String' || type === 'Float') return true;
      return type !== 'UnknownValue' && stage.version >= FIRST_TYPED_PUSH;
    }
    if (!FILLS.has(shape)) return type !== 'UnknownAction';
    if (type === 'Focal') return tag === 'DefineShape4';
    return type !== 'Bitmap' || stage.offers(BITMAPS);
  };
