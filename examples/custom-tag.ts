// Describes a tag of our own, writes a movie that has it inside a sprite, and reads it back.
// Run: npm run build && npx tsx examples/custom-tag.ts
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import {
  Rect,
  addTags,
  createMovie,
  decodeMovie,
  encodeMovie,
  place,
  rect,
  showFrame,
  sprite,
  standardTagSet,
  tag,
  tagsOfType,
  usedId,
} from 'swf-codec';
import { countPrefixed, string, u8, type TypeOf } from 'swf-codec/combinators';

const Hotspot = tag(700, 'Hotspot', {
  id: usedId,
  area: Rect,
  keywords: countPrefixed(u8, string),
});
type Hotspot = TypeOf<typeof Hotspot>;

const tagSet = pipe(standardTagSet, addTags(Hotspot));

const movie = createMovie<Hotspot>({
  tags: [
    sprite(1),
    sprite(2, [
      { type: 'Hotspot', id: 1, area: rect(0, 0, 2000, 1000), keywords: ['door', 'exit'] },
      showFrame(),
    ]),
    place(2, 1),
    showFrame(),
  ],
});

const report = pipe(
  encodeMovie(movie, { tagSet }),
  E.flatMap((bytes) => decodeMovie(bytes, { tagSet })),
  E.map(tagsOfType('Hotspot', { tagSet })),
  E.match(
    (error) => [error.message],
    (hotspots) => hotspots.map(({ id, keywords }) => `Character ${id}: ${keywords.join(', ')}`),
  ),
);

console.log(report.join('\n'));
