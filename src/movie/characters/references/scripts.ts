import type { Typed } from '../../../combinators/index.js';
import { scriptsIn } from '../../walk/scripts.js';
import type { Directory } from './names.js';

/** Whether a tag holds ActionScript 3. */
export const isAbc = ({ type }: Typed): boolean => type === 'DoABC' || type === 'DoABCDefine';

/** Whether a movie has code of either kind, which may ask for any name. */
export const hasScripts = ({ catalog, nodes }: Directory): boolean =>
  nodes.some(({ record }) => isAbc(record) || scriptsIn(catalog, record).length > 0);
