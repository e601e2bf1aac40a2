import * as swf from 'swf-codec';
import { rest, u16 } from 'swf-codec/combinators';
import * as media from 'swf-codec/media';
import { describe, expect, it } from 'vitest';
import { left, right } from '../../support/index.js';
import { anyTag, read, shortTag } from '../../tags/support.js';
import { binary, lossless, movieOf, named, shape, square } from './support.js';

const listed = (movie, options) =>
  [...media.extractAssets(options)(movie)].map(({ file, path }) => [
    right(file).name,
    swf.formatPath(path),
  ]);

describe('inside a custom container', () => {
  const options = {
    tagSet: swf.addTags(
      swf.tag(700, 'Folder', { tags: swf.tagList }),
      swf.tag(701, 'Clip', { id: swf.definedId, tags: swf.tagList }),
    )(swf.standardTagSet),
  };
  const folder = (...tags) => ({ type: 'Folder', tags });
  const head = read(anyTag, shortTag(45, '00 34 0100'));
  const block = (byte) => ({ type: 'SoundStreamBlock', data: Uint8Array.of(byte) });
  const pixels = { width: 1, height: 1, data: Uint8Array.of(1, 2, 3, 255) };

  it('assets and their names are found, in file order', () => {
    const movie = movieOf(folder(swf.sprite(9, [binary(2, 1)]), named(2, 'Two')), binary(1, 1));
    expect(listed(movie, options)).toEqual([
      ['2_Two.bin', 'tags[0].tags[0].tags[0]'],
      ['1.bin', 'tags[1]'],
    ]);
    expect(right(media.extractAsset('Two', options)(movie)).name).toBe('2_Two.bin');
    expect(listed(movie)).toHaveLength(1);
  });

  it('a stream is kept apart from the one around it', () => {
    const clip = { type: 'Clip', id: 5, tags: [head, block(2)] };
    const assets = [...media.extractAssets(options)(movieOf(head, block(1), clip, block(3)))];
    expect(assets.map(({ id, file }) => [id, right(file).sampleCount])).toEqual([
      [0, 2],
      [5, 1],
    ]);
  });

  it('bitmaps, shapes and glyphs are converted', () => {
    const records = square(0, 0, 20, { fillStyle1: 1 });
    const movie = movieOf(
      folder(lossless('rgb32', 1, 1, [0, 1, 2, 3]), shape({ id: 2, records: [] }), {
        type: 'DefineFont',
        id: 3,
        glyphs: [{ records }],
      }),
    );
    expect(right(media.bitmapPixels(1, options)(movie))).toEqual(pixels);
    expect(right(media.shapeToSvg(2, options)(movie))).toContain('<svg');
    expect(right(media.glyphToSvg(3, 0, options)(movie))).toContain('<path');
  });

  it('bitmaps, sounds and data are replaced', () => {
    const wav = Buffer.from(
      '524946462500000057415645666d74201000000001000100112b0000112b000001000800646174610100000080',
      'hex',
    );
    const before = [
      lossless('rgb32', 1, 1, [0, 0, 0, 0]),
      read(anyTag, shortTag(14, '0200 34 00000000')),
      binary(3, 1),
    ];
    const edited = [
      media.replaceBitmap(1, pixels, options),
      media.replaceSound(2, wav, options),
      media.replaceBinaryData(3, Uint8Array.of(7), options),
    ].reduce((movie, edit) => right(edit(movie)), movieOf(folder(...before)));
    expect(edited.tags).toEqual([
      folder(
        right(media.importPixels(pixels)),
        right(media.importSound(wav, { id: 2 })),
        binary(3, 7),
      ),
    ]);
  });
});

describe('a custom tag in place of a standard one', () => {
  const options = {
    tagSet: swf.replaceTags(
      swf.tag(87, 'DefineBinaryData', { id: swf.definedId, key: u16, data: rest }),
      swf.tag(20, 'DefineBitsLossless', { id: swf.definedId }),
    )(swf.standardTagSet),
  };
  const movie = movieOf({ ...binary(1, 5), key: 3 });

  it('is not mistaken for it', () => {
    expect(listed(movie, options)).toEqual([]);
    expect(left(media.replaceBinaryData(1, Uint8Array.of(1), options)(movie)).message).toBe(
      'tags[0]: expected binary data, found the custom tag DefineBinaryData',
    );
  });

  it('is not mistaken for it when it is malformed', () => {
    const broken = movieOf(read(anyTag, shortTag(87, '01')));
    expect([...media.extractAssets()(broken)]).toHaveLength(1);
    expect([...media.extractAssets(options)(broken)]).toEqual([]);
  });

  it('is not written by a replacement', () => {
    const jpeg = movieOf({ type: 'DefineBitsJPEG2', id: 1, data: new Uint8Array(0) });
    const opaque = { width: 1, height: 1, data: Uint8Array.of(1, 2, 3, 255) };
    expect(left(media.replaceBitmap(1, opaque, options)(jpeg)).kind).toBe('unsupported');
  });
});
