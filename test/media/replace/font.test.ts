import opentype from 'opentype.js';
import { validate } from 'swf-codec';
import { fontToTtf, replaceFont, replaceText } from 'swf-codec/media';
import { describe, expect, it } from 'vitest';
import { left, right } from '../../support/index.js';
import { KERN, trueType } from '../import/fonts.js';
import { BLOCK, field, font, movieOf, run, saved, staticText, warned, wordsOf } from './texts.js';

const SAIL = trueType({ kern: KERN });
const OWN = 'BVé';
const text = staticText([run('VBéB', {}, [], OWN)]);
const zone = { spans: [{ position: 1, range: 2 }], alignX: true, alignY: true };
const zones = { type: 'DefineFontAlignZones', id: 1, thickness: 'thin', zones: [zone, zone, zone] };
const movie = movieOf(font(OWN), zones, text, field('B'));
const advancesOf = ({ records }) => records[0].glyphs.map(({ advance }) => advance);
const lettersOf = ({ codes }) => String.fromCharCode(...codes);

describe('adding characters', () => {
  it('keeps the old glyphs, their hints, and the words and places of texts', () => {
    const edited = saved(replaceFont(1, SAIL, { mode: 'add', characters: 'CAé' })(movie));
    const [tag, hints, shown, untouched] = edited.tags;
    expect([lettersOf(tag), tag.name, tag.glyphs[1]]).toEqual(['ABCVé', 'Block', BLOCK]);
    expect(tag.layout).toMatchObject({ advances: [700, 500, 700, 500, 500], ascent: 900 });
    expect(hints.zones.map(({ alignX }) => alignX)).toEqual([false, true, false, true, true]);
    expect([wordsOf(edited), advancesOf(shown)]).toEqual(['VBéB', [500, 500, 500, 500]]);
    expect(untouched).toEqual(field('B'));
    expect(wordsOf(saved(replaceText(2, 'CAB')(edited)))).toBe('CAB');
  });

  it('takes the box that Flash embeds for many letters as missing, and replaces it', () => {
    const letters = 'KLMNOPQRSTUVабвгдежзикл';
    const slanted = (dx) => ({ records: [...BLOCK.records, { type: 'Line', dx, dy: 1 }] });
    const glyphs = [...letters].map((letter, index) => (letter < 'а' ? slanted(index) : BLOCK));
    const boxed = movieOf(font(letters, { glyphs }), staticText([run('K', {}, [], letters)]));
    expect(left(replaceText(2, 'Lж')(boxed)).message).toContain('lacks "ж" (U+0436);');
    const file = right(fontToTtf(1)(movieOf(font('ж', { glyphs: [slanted(99)] }))));
    const added = saved(replaceFont(1, file, { mode: 'add', characters: 'ж' })(boxed));
    expect([lettersOf(added.tags[0]), wordsOf(saved(replaceText(2, 'Lж')(added)))]).toEqual([
      letters,
      'Lж',
    ]);
  });

  it('keeps the kerning that only its texts showed', () => {
    const uses = staticText([run('BVBéBB', {}, [380, 500, 500, 500, 500, 500], OWN)]);
    const bare = movieOf(font(OWN, { layout: undefined }), uses);
    const [tag] = saved(replaceFont(1, SAIL, { mode: 'add', characters: 'D' })(bare)).tags;
    expect(tag.layout.kerning).toEqual([{ left: 66, right: 86, adjustment: -120 }]);
  });

  it('changes nothing if the font has them all', () => {
    expect(right(replaceFont(1, SAIL, { mode: 'add', characters: 'Bé' })(movie))).toBe(movie);
  });

  it('gives a DefineFont the advances that its texts use', () => {
    const { name, codes, glyphs, layout: _, language: __, ...flags } = font(OWN);
    const info = { ...flags, type: 'DefineFontInfo', name, codes, bold: true };
    const old = {
      ...movieOf({ type: 'DefineFont', id: 1, glyphs }, info, text),
      version: 5,
      compression: 'none',
    };
    const edited = saved(replaceFont(1, SAIL, { mode: 'add', characters: 'A' })(old));
    expect(edited.tags.map(({ type }) => type)).toEqual(['DefineFont2', 'DefineText']);
    expect(edited.tags[0]).toMatchObject({
      bold: true,
      layout: { advances: [700, 500, 500, 500] },
    });
    expect([wordsOf(edited), validate(edited)]).toEqual(['VBéB', []]);
  });

  it("stores them in an old movie's code page, and refuses those that it lacks", () => {
    const cyrillic = right(fontToTtf(1)(movieOf(font('éЖ'))));
    const old = { ...movieOf(font('B')), version: 5, codePage: 'windows-1251' };
    const adding = (characters) => replaceFont(1, cyrillic, { mode: 'add', characters })(old);
    expect(right(adding('Ж')).tags[0].codes).toEqual([66, 0xc6]);
    expect(left(adding('é')).message).toContain('windows-1251, which lacks "é"');
  });
});

describe('replacing glyphs', () => {
  it('spaces texts again, and keeps the old glyphs that the file lacks', () => {
    const { movie: edited, warnings } = warned((options) => replaceFont(1, SAIL, options)(movie));
    expect([lettersOf(edited.tags[0]), edited.tags[0].name]).toEqual(['ABCDVé', 'Block']);
    expect([wordsOf(edited), advancesOf(edited.tags[2])]).toEqual(['VBéB', [500, 700, 500, 700]]);
    expect(warnings).toEqual([
      'font 1: kept the old glyphs of "V" (U+0056), "é" (U+00E9), which the file lacks',
    ]);
  });

  it("moves nothing when the file is the font's own export", () => {
    const uneven = movieOf(font(OWN), staticText([run('VBé', {}, [431, 577, 500], OWN)]));
    const edited = saved(replaceFont(1, right(fontToTtf(1)(uneven)))(uneven));
    expect(edited.tags[1].records).toEqual(uneven.tags[1].records);
  });

  it.each([
    [2, SAIL, {}, 'expected a font, found a DefineText'],
    [1, SAIL, { characters: 'Ж' }, 'a glyph for "Ж" (U+0416), found none in the font "Sail"'],
    [1, SAIL, { mode: 'merge' }, 'the mode "replace" or "add"'],
    [1, Buffer.from('GIF89a'), {}, 'a GIF image'],
  ])('refuses bad call %#', (id, file, options, cause) => {
    expect(left(replaceFont(id, file, options)(movie)).message).toContain(cause);
  });

  it('gives a DefineFont4 only CFF outlines', () => {
    const old = movieOf({ type: 'DefineFont4', id: 1, italic: false, bold: false, name: 'F' });
    expect(left(replaceFont(1, SAIL)(old)).message).toContain('expected CFF outlines');
    const notdef = new opentype.Glyph({
      name: '.notdef',
      advanceWidth: 7,
      path: new opentype.Path(),
    });
    const names = { familyName: 'New', styleName: 'Regular' };
    const source = new opentype.Font({
      ...names,
      unitsPerEm: 1000,
      ascender: 8,
      descender: -2,
      glyphs: [notdef],
    });
    const [{ data }] = saved(replaceFont(1, new Uint8Array(source.toArrayBuffer()))(old)).tags;
    expect(opentype.parse(data.slice().buffer).glyphs.get(0).advanceWidth).toBe(7);
  });
});

describe('a TrueType export', () => {
  const exported = (tag) => opentype.parse(right(fontToTtf(1)(movieOf(tag))).buffer);

  it('has the outlines, advances, kerning and names of its font', () => {
    const file = exported(font(' AV', { bold: true }));
    const [space, a, v] = [...' AV'].map((letter) => file.charToGlyph(letter));
    expect([file.unitsPerEm, file.ascender, file.descender]).toEqual([1024, 900, -200]);
    expect([space.advanceWidth, a.advanceWidth, file.getKerningValue(a, v)]).toEqual([
      200, 500, -100,
    ]);
    expect(a.getBoundingBox()).toMatchObject({ x1: 0, y1: 0, x2: 400, y2: 800 });
    expect(file.getEnglishName('fullName')).toBe('Block Bold');
  });

  it('halves the units of a DefineFont3, which has more than TrueType allows', () => {
    const file = exported(font('A', { type: 'DefineFont3' }));
    expect([file.unitsPerEm, file.charToGlyph('A').advanceWidth]).toEqual([10_240, 250]);
  });

  it('gives glyphs without codes those for private use', () => {
    const file = exported({ type: 'DefineFont', id: 1, glyphs: [BLOCK, BLOCK] });
    expect(file.charToGlyphIndex('\ue001')).toBe(2);
  });
});
