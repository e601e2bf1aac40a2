import type { Typed } from '../../combinators/index.js';
import { summarize } from '../../combinators/internal.js';
import { refusal } from '../../media/import/refusal.js';
import { importAssets, sprite } from '../../movie/build/tags.js';
import type { Catalog } from '../../movie/walk/catalog.js';
import { shapeTag } from '../../media/import/shape/define.js';
import { textTag } from '../text/define.js';
import { buttonTag } from './button.js';
import { characterTag, type SceneTag } from './custom.js';
import { framesOf, type Stage } from './frames.js';
import type { Definable } from './model.js';

/** The characters of one movie while it is composed. */
export interface Library extends Stage {
  /** The definitions made since the last call, each after those that it needs. */
  readonly takeDefinitions: () => SceneTag[];
}

/** The next, 65535, stands for no bitmap. */
const LAST_ID = 0xfffe;

const READY_MADE = /^Define(BitsLossless2?|BitsJPEG[234]|Font[23]|Sound)$/;

/** Starts an empty library. */
export const createLibrary = (version: number, frameRate: number, catalog: Catalog): Library => {
  const ids = new Map<Definable<Typed, Typed>, number>();
  const unfinished = new Set<Definable<Typed, Typed>>();
  const definitions: SceneTag[] = [];

  const tagsOf = (asset: Definable<Typed, Typed>, id: number): SceneTag[] => {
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
      case 'CustomCharacter':
        return [characterTag(asset, id, { catalog, idOf })];
      case 'MovieClip':
        return [
          sprite(id, [...framesOf(asset, { frameRate, catalog, idOf })].flat()),
          ...(asset.init ? [{ type: 'DoInitAction', id, actions: asset.init } as const] : []),
        ];
      default:
        if (READY_MADE.test(asset?.type)) return [{ ...asset, id }];
        throw refusal('invalid', 'a drawable, bitmap, font or sound', summarize(asset));
    }
  };

  const idOf = (asset: Definable<Typed, Typed>): number => {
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

  return { idOf, frameRate, catalog, takeDefinitions: () => definitions.splice(0) };
};
