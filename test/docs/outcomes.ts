// What each job of the cookbook must have done to the files of `sampleFiles`.
import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { findMethod } from '../../src/assembler/index.js';
import * as swf from '../../src/index.js';
import { textsToPo } from '../../src/media/index.js';
import { scaleformTagSet } from '../../src/scaleform/index.js';

const open = (folder, name, options = {}) =>
  swf.orThrow(swf.decodeMovie(readFileSync(join(folder, name)), options));

/** A test of the folder that its program ran in and of what it printed, by the job's heading. */
export const OUTCOMES = {
  'Find out what a movie holds': (_, printed) => {
    assert.match(printed, /12.*DefineSprite.*Hero/);
    assert.match(printed, /msgctxt "14"\nmsgid "Play"/);
  },
  "Pull out a game's images": (folder) => {
    assert.deepEqual(readdirSync(join(folder, 'images')).sort(), ['1.svg', '7_Logo.png']);
    assert.equal(readFileSync(join(folder, 'images/7_Logo.png'), 'latin1').slice(1, 4), 'PNG');
  },
  'Render a sprite': (folder) =>
    assert.match(readFileSync(join(folder, 'hero.svg'), 'utf8'), /height="16"[^]*#dd0033/),
  'Translate its text': (folder) =>
    assert.match(swf.orThrow(textsToPo()(open(folder, 'ru.swf'))), /msgid "Играть"/),
  'Swap a font': (folder) => {
    const movie = open(folder, 'new-font.swf');
    const [{ glyphs }] = swf.tagsOfType('DefineFont3')(movie);
    assert.equal(Math.max(...glyphs[0].records.map(({ dy = 0 }) => Math.abs(dy))), 12000);
    assert.match(swf.orThrow(textsToPo()(movie)), /msgid "Play"/);
  },
  'Change a URL': (folder) => assert.deepEqual(open(folder, 'moved.swf'), open(folder, 'new.swf')),
  'Patch a method': (folder) => {
    const { text } = swf.orThrow(findMethod('game.Hero', 'isDead')(open(folder, 'immortal.swf')));
    assert.match(text, /\{\s+pushfalse\s+returnvalue/);
  },
  'Merge two movies': (folder) => {
    const movie = open(folder, 'merged.swf');
    const { id } = swf.framesOf(movie)[0].tags.find(({ depth }) => depth === 16000);
    const [shapeId] = swf.dependenciesOf(id)(movie).value;
    const [fill] = swf.characterById(shapeId)(movie).value.tag.fillStyles;
    assert.deepEqual(fill.color, swf.rgb(0, 0x66, 0xcc));
    assert.deepEqual(swf.validate(movie), []);
  },
  'Edit a Scaleform menu': (folder) => {
    const [image, field] = open(folder, 'modded.gfx', { tagSet: scaleformTagSet }).tags;
    assert.deepEqual([image.fileName, field.text], ['modded.dds', 'New game']);
  },
};
