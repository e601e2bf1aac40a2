import * as swf from 'swf-codec';
import { externalAssets, extractAsset, importPixels } from 'swf-codec/media';
import * as O from 'fp-ts/lib/Option.js';
import { describe, expect, it } from 'vitest';
import { left, right } from '../support/index.js';
import { anyTag, read, shortTag } from '../tags/support.js';
import {
  AUDIO,
  EXPORTER,
  atlas,
  filled,
  font,
  gfx,
  image,
  options,
  sound,
  subImage,
  text,
  texture,
} from './support.js';

const ATTRIBUTES = read(anyTag, shortTag(69, '00000000'));
const startSound = (id) => ({ ...read(anyTag, shortTag(15, '0100 00')), id });
const messages = (movie) => swf.validate(movie, options).map(({ message }) => message);
const removeUnused = swf.removeUnusedCharacters(options);
const copy = (source, id, target) => swf.copyCharacter(source, id, options)(target);

describe('queries', () => {
  it('find images, sub-images and sounds, and take no index for an id', () => {
    const movie = gfx(
      atlas(9),
      image(1),
      subImage(2, 9),
      sound(3),
      filled(4, 1),
      filled(5, 2),
      swf.sprite(6, [swf.place(4, 1), swf.place(5, 2), startSound(3)]),
    );
    expect(swf.dependenciesOf(6, options)(movie)).toEqual(O.some([1, 2, 3, 4, 5]));
    expect(swf.dependenciesOf(2, options)(movie)).toEqual(O.some([]));
    expect(swf.characterById(9, options)(movie)).toEqual(O.none);
    expect(swf.nextFreeId(options)(movie)).toEqual(O.some(7));
  });

  it('follow the name of a stripped font in HTML text', () => {
    const field = {
      ...read(anyTag, shortTag(37, '0300 00 80 02 00 00')),
      text: '<font face="Two">',
    };
    const movie = gfx(font(1, 'One'), font(2, 'Two'), field);
    expect(swf.dependenciesOf(3, options)(movie)).toEqual(O.some([2]));
  });
});

describe('removeUnusedCharacters', () => {
  it('removes unused images and sounds, and keeps atlases', () => {
    const used = [atlas(1), subImage(2, 1), filled(3, 2), swf.place(3, 1), sound(4), startSound(4)];
    const movie = gfx(image(1), sound(5), ...used, subImage(6, 1));
    expect(right(removeUnused(movie))).toEqual(gfx(...used));
  });

  it('removes a texture with its fonts, and keeps all the fonts of one that stays', () => {
    const used = [font(1), font(2), texture(0, 1, 2), text(3, 1, 0), swf.place(3, 1)];
    expect(right(removeUnused(gfx(font(4), texture(1, 4), ...used)))).toEqual(gfx(...used));
  });

  it('keeps a stripped font that a script may name', () => {
    const movie = gfx(font(1), texture(0, 1), swf.doAction([{ type: 'Stop' }]));
    expect(right(removeUnused(movie))).toBe(movie);
  });

  it('refuses when a sub-image that stays has no atlas', () => {
    const movie = gfx(image(1), subImage(2, 1), filled(3, 2), swf.place(3, 1));
    expect(left(removeUnused(movie)).message).toBe('tags[2].atlas: no tag defines atlas 1');
  });

  it('keeps a character that defines an index which a tag of the timeline uses', () => {
    const tagSet = swf.addTags(
      swf.tag(700, 'Bank', { id: swf.definedId, index: swf.definedIndex('bank') }),
      swf.tag(701, 'Play', { bank: swf.usedIndex('bank') }),
    )(swf.standardTagSet);
    const bank = (id, index) => ({ type: 'Bank', id, index });
    const tags = [bank(1, 0), bank(2, 1), { type: 'Play', bank: 1 }];
    const lean = swf.removeUnusedCharacters({ tagSet })(swf.createMovie({ tags }));
    expect(right(lean).tags).toEqual(tags.slice(1));
  });
});

describe('copyCharacter', () => {
  it('brings the atlas of a sub-image, under a free index', () => {
    const source = gfx(atlas(1, 'other'), atlas(0, 'wanted'), subImage(7, 0), filled(8, 7));
    const own = [atlas(0, 'own'), ATTRIBUTES];
    const { movie, id } = right(copy(source, 8, gfx(...own, subImage(1, 0))));
    expect(id).toBe(3);
    expect(movie).toEqual(
      gfx(...own, atlas(1, 'wanted'), subImage(2, 1), filled(3, 2), subImage(1, 0)),
    );
    expect(messages(movie)).toEqual([]);
  });

  it('brings the texture of a font, under a free index', () => {
    const source = gfx(font(5, 'A'), font(6, 'B'), texture(0, 5, 6));
    const own = [font(1), texture(0, 1)];
    expect(right(copy(source, 6, gfx(ATTRIBUTES, ...own))).movie).toEqual(
      gfx(ATTRIBUTES, font(2, 'A'), font(3, 'B'), texture(1, 2, 3), ...own),
    );
  });

  it('renames a stripped font that would hide another', () => {
    const other = { ...font(1, 'A'), codes: [67, 68] };
    const { movie } = right(copy(gfx(other), 1, gfx(font(1, 'A'))));
    expect(movie).toEqual(gfx({ ...other, id: 2, name: 'A 2' }, font(1, 'A')));
  });

  it('leaves ExporterInfo first in a movie without FileAttributes', () => {
    const { movie } = right(copy(gfx(sound(4)), 4, gfx(swf.showFrame())));
    expect(movie.tags).toEqual([EXPORTER, sound(1), swf.showFrame()]);
  });

  it('refuses a sub-image without its atlas, which would take that of the other movie', () => {
    expect(left(copy(gfx(subImage(1, 0)), 1, gfx(atlas(0)))).message).toBe(
      'tags[1].atlas: no tag defines atlas 0',
    );
  });

  it('copies only standard tags into a plain movie', () => {
    const source = gfx(image(1), filled(2, 1), swf.sprite(3));
    expect(left(copy(source, 2, swf.createMovie()))).toMatchObject({
      kind: 'unsupported',
      path: ['tags', 1],
    });
    expect(right(copy(source, 3, swf.createMovie())).movie.tags).toEqual([swf.sprite(1)]);
  });
});

it('replaces an external image with another definition', () => {
  const edited = swf.replaceCharacter(4, image(1, 'new'), options)(gfx(atlas(4), image(4)));
  expect(right(edited)).toEqual(gfx(atlas(4), image(4, 'new')));
});

describe('validate', () => {
  it('finds nothing in a sound movie', () => {
    const movie = gfx(
      atlas(1),
      ATTRIBUTES,
      image(1),
      subImage(2, 1),
      filled(3, 1),
      filled(4, 2),
      sound(5),
      startSound(5),
      font(6),
      texture(1, 6),
      text(7, 6, 0, 1),
    );
    expect(messages(movie)).toEqual([]);
  });

  it.each([
    [[swf.showFrame(), ATTRIBUTES], 'tags[2]: FileAttributes counts only as the first tag'],
    [[image(1), sound(1)], 'tags[2].id: tags[1] already defines character 1'],
    [[subImage(1, 0)], 'tags[1].atlas: no tag defines atlas 0'],
    [[subImage(1, 0), atlas(0)], 'tags[1].atlas: atlas 0 is not defined until tags[2]'],
    [[texture(0, 3)], 'tags[1].fonts[0].id: no tag defines character 3'],
    [
      [font(1), text(2, 1, 2)],
      'tags[2].records[0].glyphs[0].index: there is no glyph 2 in font 1, which has 2',
    ],
  ])('reports fault %#', (tags, message) => expect(messages(gfx(...tags))).toEqual([message]));

  it('judges the placement of an external image as that of a bitmap', () => {
    const bitmap = right(importPixels({ width: 1, height: 1, data: new Uint8Array(4) }));
    const around = (tag) => messages(gfx(swf.place(1, 1), tag, swf.place(1, 2)));
    expect(around(image(1))).toEqual(['tags[1].id: character 1 is not defined until tags[2]']);
    expect(around(bitmap)).toEqual(around(image(1)));
  });
});

describe('media', () => {
  it('lists external files, a sub-image with that of its atlas', () => {
    const stream = {
      type: 'DefineExternalStreamSound',
      ...AUDIO,
      startFrame: 0,
      lastFrame: 1,
      fileName: 'm',
    };
    const movie = gfx(
      atlas(0, 'no'),
      atlas(1),
      subImage(1, 1),
      sound(2),
      font(3),
      swf.sprite(4, [stream]),
      subImage(5, 7),
      swf.exportAssets({ Icon: 1 }),
    );
    const rectangle = { x: 2, y: 3, width: 8, height: 4 };
    expect(externalAssets(options)(movie).slice(1)).toStrictEqual([
      {
        kind: 'bitmap',
        type: 'DefineExternalAtlas',
        names: [],
        path: ['tags', 2],
        fileName: 'pack.dds',
        rectangle: { x: 0, y: 0, width: 64, height: 32 },
      },
      {
        kind: 'bitmap',
        type: 'DefineSubImage',
        id: 1,
        names: ['Icon'],
        path: ['tags', 3],
        fileName: 'pack.dds',
        rectangle,
      },
      {
        kind: 'sound',
        type: 'DefineExternalSound',
        id: 2,
        names: [],
        path: ['tags', 4],
        fileName: 's.wav',
      },
      {
        kind: 'soundStream',
        type: stream.type,
        names: [],
        path: ['tags', 6, 'tags', 0],
        fileName: 'm',
      },
      { kind: 'bitmap', type: 'DefineSubImage', id: 5, names: [], path: ['tags', 7], rectangle },
    ]);
  });

  it.each([
    ['its own codes', [font(1)]],
    [
      'those of a DefineFontInfo',
      [
        { type: 'DefineStrippedFont', id: 1, glyphCount: 2 },
        read(anyTag, shortTag(13, '0100 0146 01 4100 4200')),
      ],
    ],
  ])('reads a text in a stripped font by %s', (_, tags) => {
    const { data } = right(extractAsset(2, options)(gfx(...tags, text(2, 1, 1, 0))));
    expect(new TextDecoder().decode(data)).toBe('BA');
  });
});
