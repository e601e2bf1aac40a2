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
import { actionsFromText } from 'swf-codec/assembler';
import { countPrefixed, string, u8 } from 'swf-codec/combinators';
import { composeMovie, picture } from 'swf-codec/draw';
import { checkLaws } from 'swf-codec/fuzz';
import { movieFromJson, movieToJson } from 'swf-codec/json';
import { importPixels } from 'swf-codec/media';
import { frameToSvg } from 'swf-codec/render';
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

const [action] = right(actionsFromText('stop'));
const bitmap = right(importPixels({ width: 5, height: 1, data: new Uint8Array(20).fill(255) }));
const drawn = right(composeMovie({ width: 10, height: 10, layers: [picture(bitmap)] }));

console.log(
  names.join(),
  validate(createMovie()).length,
  decodeAbc(new Uint8Array())._tag,
  typeof action === 'object' && action.type,
  bitmap.width,
  right(frameToSvg({ zoom: 2 })(drawn)).width,
);
