// The payloads of a tag, to which the byte map of a movie is blind.
import { isBytes, type Typed } from '../../../combinators/index.js';
import { once, property, viewOf } from '../../../combinators/internal.js';
import { bitsOf, splice, writeBits } from '../patch.js';
import type { Piece, Rule, Section } from '../rule.js';
import { blockRules, blockSites, codePieces, codeRules, mapBlock } from './abc.js';
import { isJpeg, jpegSites } from './jpeg.js';
import type { Payload, PayloadSite } from './model.js';
import { isPng, pngRules, pngSites } from './png.js';
import { commonRules, missingEnd } from './rules.js';
import { isZlib, zlibRules, zlibSites } from './zlib.js';

interface Format {
  readonly name: string;
  readonly weight: number;
  readonly rules: readonly Rule[];
  recognizes(bytes: Uint8Array): boolean;
  sitesOf(payload: Payload): readonly PayloadSite[];
}

const format = (
  name: string,
  weight: number,
  recognizes: Format['recognizes'],
  sitesOf: Format['sitesOf'],
  ...own: readonly Rule[]
): Format => ({ name, weight, recognizes, sitesOf, rules: [...commonRules, ...own] });

const ZLIB = format('the zlib stream', 6, isZlib, zlibSites, ...zlibRules);
const JPEG = format('the JPEG', 10, isJpeg, jpegSites, missingEnd);
const PNG = format('the PNG', 10, isPng, pngSites, ...pngRules);

const ABC_WEIGHT = 16;
const BLOCK_RULES = [...commonRules, ...blockRules];
const CODE_RULES = [...commonRules, ...codeRules];

type Fields = readonly (readonly [key: string, ...formats: Format[]])[];

const WITH_ALPHA: Fields = [
  ['data', JPEG, PNG],
  ['alpha', ZLIB],
];

const IMAGES = new Map<string, Fields>([
  ['DefineBits', [['data', JPEG]]],
  ['JPEGTables', [['data', JPEG]]],
  ['DefineBitsJPEG2', [['data', JPEG, PNG]]],
  ['DefineBitsJPEG3', WITH_ALPHA],
  ['DefineBitsJPEG4', WITH_ALPHA],
  ['DefineBitsLossless', [['data', ZLIB]]],
  ['DefineBitsLossless2', [['data', ZLIB]]],
]);

const payloadAt = (
  file: Uint8Array,
  tag: Piece,
  key: string,
  noun: string,
): Payload | undefined => {
  const find = (name: string) => tag().find(({ entry }) => entry.path[2] === name);
  const site = find(key);
  if (!site?.frame) return undefined;
  const { entry, frame } = site;
  const [start, end] = [entry.start / 8, entry.end / 8];
  const length = find(`${key}Length`)?.entry;
  const put: Payload['put'] = (bytes) => {
    const measured = length ? writeBits(file, bitsOf(file, length), bytes.length) : file;
    return splice(measured, frame, [start, end], bytes);
  };
  return { noun, bytes: file.subarray(start, end), start, path: entry.path, frame, put };
};

const abcSections = (file: Uint8Array, tag: Piece): readonly Section[] => {
  // A list of one or none, because `once` would not cache `undefined`.
  const blocks = once(() => {
    const payload = payloadAt(file, tag, 'abc', 'the block');
    const mapped = payload && mapBlock(payload);
    return mapped ? [mapped] : [];
  });
  const block = [once(() => blocks().flatMap(blockSites))];
  const code = once(() => blocks().flatMap(codePieces));
  return [
    { name: 'the block', weight: ABC_WEIGHT, rules: BLOCK_RULES, pieces: () => block },
    { name: 'the code', weight: ABC_WEIGHT, rules: CODE_RULES, pieces: code },
  ];
};

/** A section for each payload of a tag that is in a known format. None is mapped yet. */
export const payloadsOf = (file: Uint8Array, tag: Typed, sites: Piece): readonly Section[] => {
  if (tag.type === 'DoABC' || tag.type === 'DoABCDefine') return abcSections(file, sites);
  return (IMAGES.get(tag.type) ?? []).flatMap(([key, ...formats]) => {
    const bytes = property(tag, key);
    const found = isBytes(bytes) && formats.find(({ recognizes }) => recognizes(viewOf(bytes)));
    if (!found) return [];
    const { name, weight, rules, sitesOf } = found;
    const piece = once(() => {
      const payload = payloadAt(file, sites, key, name);
      return payload ? sitesOf(payload) : [];
    });
    return [{ name, weight, rules, pieces: () => [piece] }];
  });
};
