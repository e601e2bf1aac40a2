// Small obfuscated movies, and short ways to read and play them.
import * as swf from 'swf-codec';
import { POP } from '../../actions/support.js';
import { right } from '../../support/index.js';
import { le } from '../../tags/support.js';
import { at, fileOf, ifTo, jumpTo, pushes, traces } from './assembly.js';
import { play } from './player.js';

export const TRACE = { type: 'Trace' };
export const decoded = (file) => right(swf.decodeMovie(file));
export const played = (movie, ...more) => play(right(swf.encodeMovie(movie)), ...more);
export const recovered = (file) => right(swf.recoverScripts()(decoded(file)));
export const scriptOf = (...parts) => recovered(fileOf([12, parts])).tags[0].actions;
export const harmless = swf.mapActions((a) => (a.type === 'Label' ? a : [swf.push(1), POP, a]));

export const inTagBefore = fileOf(
  [253, [at('hidden'), traces('hidden'), jumpTo('back')]],
  [12, [traces('first'), jumpTo('hidden'), at('back'), traces('last'), '00']],
);
export const inSurplus = fileOf([
  12,
  [
    pushes(true),
    ifTo('in'),
    `88 ${le(2, 13)} 0000`,
    at('in'),
    traces('inner'),
    traces('after'),
    '00',
  ],
]);
