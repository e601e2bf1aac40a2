import type { Actions, Tag } from '../../src/index.js';

/** The scripts that a tag holds itself, in file order. */
export const scriptsOf = (tag: Tag): readonly Actions[] => {
  if ('actions' in tag) return [tag.actions];
  if ('buttonActions' in tag) return tag.buttonActions.map(({ actions }) => actions);
  return ('clipActions' in tag && tag.clipActions?.map(({ actions }) => actions)) || [];
};
