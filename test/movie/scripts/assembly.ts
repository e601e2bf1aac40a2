// Writes obfuscated files by hand. Code is a list of hex, of `{ label }` and of `{ code, to }`.
import { fromHex } from '../../support/index.js';
import { le, sizeOf } from '../../tags/support.js';

const textOf = (text) => `${Buffer.from(text).toString('hex')}00`;
const valueOf = (value) => {
  if (typeof value === 'string') return `00${textOf(value)}`;
  return typeof value === 'boolean' ? `050${Number(value)}` : `07${le(4, value >>> 0)}`;
};

export const action = (code, payload) => code + le(2, sizeOf(payload)) + payload;
export const pushes = (...values) => action('96', values.map(valueOf).join(''));
export const traces = (text) => `${pushes(text)}26`;
export const at = (label) => ({ label });
export const jumpTo = (to) => ({ code: '99', to });
export const ifTo = (to) => ({ code: '9d', to });
export const defines = (name, body) =>
  action('9b', textOf(name) + le(2, 0) + le(2, sizeOf(body))) + body;

/** A file of version 8 from `[code, parts]` for each tag. Labels are shared by all its tags. */
export const fileOf = (...tags) => {
  const sizeOfPart = (part) => (typeof part === 'string' ? sizeOf(part) : part.code ? 5 : 0);
  const parts = tags.flatMap(([code, own]) => {
    const length = own.reduce((sum, part) => sum + sizeOfPart(part), 0);
    return [le(2, (code << 6) | 63) + le(4, length), ...own];
  });
  let pos = 0;
  const ends = parts.map((part) => (pos += sizeOfPart(part)));
  const places = new Map(parts.map((part, index) => [part.label, ends[index]]));
  const hex = parts.map((part, index) => {
    if (typeof part === 'string') return part;
    return part.code ? action(part.code, le(2, (places.get(part.to) - ends[index]) & 0xffff)) : '';
  });
  const body = `00 0018 0100 ${hex.join('')} 4000 0000`;
  return fromHex(`46575308 ${le(4, sizeOf(body) + 8)} ${body}`);
};

const STATE = '\x01';

/** A state machine that runs each of some lists of parts in turn. Its other states lead to `junk`. */
export const stateMachine = (name, stages, junk) => {
  const state = `${pushes(STATE)}1c`;
  const inState = (number, index, parts) => [
    `${state}${pushes(number)}0e12`,
    ifTo(`${name} not ${index}`),
    `${pushes(STATE)}${state}${pushes(7)}0a1d`,
    ...parts,
    jumpTo(name),
    at(`${name} not ${index}`),
  ];
  return [
    defines('\x04\x05', `${pushes('\x03', 40)}1d${pushes('\x03')}1c3e`),
    `${pushes(STATE, 60, 0, '\x04\x05')}3d473c`,
    at(name),
    ...inState(3, 'junk', [jumpTo(junk)]),
    ...stages.flatMap((parts, index) => inState(100 + 7 * index, index, parts)),
    jumpTo(junk),
  ];
};
