// A user's program. It is compiled strictly and run, outside the checkout.
import {
  addTags,
  createMovie,
  decodeMovie,
  definedId,
  encodeMovie,
  standardTagSet,
  tag,
  validate,
  type Movie,
  type TagOf,
} from 'swf-codec';
import { decodeAbc } from 'swf-codec/abc';
import * as assembler from 'swf-codec/assembler';
import { countPrefixed, string, u8 } from 'swf-codec/combinators';
import * as draw from 'swf-codec/draw';
import { checkLaws } from 'swf-codec/fuzz';
import { movieFromJson, movieToJson } from 'swf-codec/json';
import * as media from 'swf-codec/media';
import * as render from 'swf-codec/render';
import { scaleformTagSet, type DefineSubImage } from 'swf-codec/scaleform';

const right = <A,>(
  result: { _tag: 'Right'; right: A } | { _tag: 'Left'; left: { message: string } },
): A => {
  if (result._tag === 'Left') throw new Error(result.left.message);
  return result.right;
};

const Credits = tag(700, 'Credits', { id: definedId, names: countPrefixed(u8, string) });
const tagSet = addTags(Credits)(standardTagSet);
checkLaws(Credits);

const movie: Movie<TagOf<typeof tagSet>> = {
  ...createMovie(),
  tags: [{ type: 'Credits', id: 1, names: ['one'] }],
};
const file = new Blob([right(encodeMovie(movie, { tagSet }))]);
const decoded = right(decodeMovie(new Uint8Array(await file.arrayBuffer()), { tagSet }));
const [first] = right(movieFromJson(movieToJson(decoded, { tagSet }), { tagSet })).tags;
const names: readonly string[] = first?.type === 'Credits' ? first.names : [];

const icon: DefineSubImage = {
  type: 'DefineSubImage',
  id: 1,
  atlas: 0,
  left: 0,
  top: 0,
  right: 8,
  bottom: 8,
};
right(
  encodeMovie({ ...createMovie(), scaleform: true, tags: [icon] }, { tagSet: scaleformTagSet }),
);

const loaded = [assembler, draw, media, render].every((entry) => Object.keys(entry).length > 0);
console.log(names.join(), validate(createMovie()).length, decodeAbc(new Uint8Array())._tag, loaded);
