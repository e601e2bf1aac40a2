import { summarize } from '../../combinators/internal.js';
import { refusal } from '../../media/import/refusal.js';
import { importAssets, initialize, sprite } from '../../movie/build/tags.js';
import type { Tag } from '../../tags/model.js';
import type { DefineSound } from '../../tags/sounds.js';
import { shapeTag } from '../shape/define.js';
import type { Bitmap } from '../shape/paint.js';
import { textTag } from '../text/define.js';
import type { Font } from '../text/text.js';
import { buttonTag } from './button.js';
import { framesOf } from './frames.js';
import type { Drawable } from './model.js';

/** Anything that gets an id in a movie. */
export type Definable = Drawable | Bitmap | Font | DefineSound;

/** The characters of one movie while it is composed. */
export interface Library {
  /** Defines an asset and what it uses, the first time that it is asked for, and gives its id. */
  readonly idOf: (asset: Definable) => number;
  readonly frameRate: number;
  /** The definitions made since the last call, each after those that it needs. */
  readonly takeDefinitions: () => Tag[];
}

/** The next, 65535, stands for no bitmap. */
const LAST_ID = 0xfffe;

const READY_MADE = /^Define(BitsLossless2?|BitsJPEG[234]|Font[23]|Sound)$/;

/** Starts an empty library. */
export const createLibrary = (version: number, frameRate: number): Library => {
  const ids = new Map<Definable, number>();
  const unfinished = new Set<Definable>();
  const definitions: Tag[] = [];

  const tagsOf = (asset: Definable, id: number): Tag[] => {
    switch (asset?.type) {
      case 'Shape':
      case 'Picture':
        return [shapeTag(asset, id, idOf)];
      case 'Text':
        return [textTag(asset, id, idOf)];
      case 'Button':
        return [buttonTag(asset, id, idOf)];
      case 'Imported':
        return [importAssets(asset.url, [{ id, name: asset.name }], { version })];
      case 'MovieClip':
        return [
          sprite(id, [...framesOf(asset, { frameRate, idOf })].flat()),
          ...(asset.init ? [initialize(id, asset.init)] : []),
        ];
      default:
        if (READY_MADE.test(asset?.type)) return [{ ...asset, id }];
        throw refusal('invalid', 'a drawable, bitmap, font or sound', summarize(asset));
    }
  };

  const idOf = (asset: Definable): number => {
    if (unfinished.has(asset)) throw refusal('invalid', 'a drawable', 'one that contains itself');
    const known = ids.get(asset);
    if (known !== undefined) return known;
    if (ids.size === LAST_ID) throw refusal('range', `at most ${LAST_ID} characters`, 'more');
    const id = ids.size + 1;
    ids.set(asset, id);
    unfinished.add(asset);
    const tags = tagsOf(asset, id);
    unfinished.delete(asset);
    definitions.push(...tags);
    return id;
  };

  return { idOf, frameRate, takeDefinitions: () => definitions.splice(0) };
};
