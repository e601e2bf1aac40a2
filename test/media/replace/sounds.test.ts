import { createMovie, showFrame, sprite } from 'swf-codec';
import { extractAsset, importSound, replaceSound, replaceSoundStream } from 'swf-codec/media';
import { describe, expect, it } from 'vitest';
import { libraryOf } from '../../../src/media/extract/library.js';
import { timingOf } from '../../../src/media/extract/sounds/timing.js';
import { holdsNoSound, streamsOf } from '../../../src/media/extract/streams.js';
import { left, right, toHex } from '../../support/index.js';
import { join, le16, mp3Frame, wav } from '../import/files.js';

// At 25 frames a second, a frame has 441 samples.
const sampling = { rate: 11025, bitsPerSample: 8, channels: 1 };
const head = (codec = 'pcm') => ({
  type: 'SoundStreamHead2',
  playback: sampling,
  codec,
  ...sampling,
  samplesPerBlock: 441,
});
const block = (data) => ({ type: 'SoundStreamBlock', data });
const TAGS = {
  H: head(),
  M: head('mp3'),
  b: block(Buffer.alloc(441)),
  m: block(join(le16(1152, 0), [1])),
  e: block(le16(0, 0)),
  x: { type: 'FrameLabel', name: 'x' },
  '.': showFrame(),
};
/** A letter stands for a tag, and a full stop ends a frame. */
const tagsOf = (letters) => [...letters].map((letter) => TAGS[letter]);
const LETTERS = { SoundStreamBlock: 'b', FrameLabel: 'x', ShowFrame: '.' };
const lettersOf = ({ tags }) => tags.map(({ type }) => LETTERS[type] ?? 'H').join('');
const movieOf = (tags) => createMovie({ frameRate: 25, tags });
const streamsIn = (movie) => [...streamsOf(libraryOf(movie)).values()];
const ramp = (frames) => Buffer.from(Array.from({ length: frames * 441 }, (_, at) => at));
const sound = (frames) => wav(ramp(frames), { bits: 8 });

const replaced = (letters, file, options = {}) => {
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  const replace = replaceSoundStream(0, file, { ...options, onWarning });
  return { movie: right(replace(movieOf(tagsOf(letters)))), warnings };
};

describe('the timing of a stream', () => {
  it.each([
    ['H..b.b...b..', 2, [{ frame: 4, frameCount: 2, sample: 882 }]],
    // 1152 samples last into a third frame.
    ['Mm.e..m.e.e.e.', 0, []],
    ['Mm.e..e..m.', 0, [{ frame: 3, frameCount: 2, sample: 1152 }]],
    ['Me.e.m.', 0, []],
    ['Me.e.e.e.m.', 4, []],
  ])('of %s', (letters, startFrame, pauses) => {
    expect(timingOf(streamsIn(movieOf(tagsOf(letters)))[0])).toEqual({ startFrame, pauses });
  });

  it('tells a stream of empty blocks from one with sound', () => {
    expect(streamsIn(movieOf(tagsOf('Me.e.Me.m.'))).map(holdsNoSound)).toEqual([true, false]);
  });
});

describe('replaceSoundStream', () => {
  it.each([
    ['a longer sound', 'H.bx.x..', 3, {}, 'H.bx.xb.b.', []],
    ['a shorter one', 'Hb.b.xb.', 1, {}, 'Hb..x.', []],
    ['one that outlasts the timeline', 'Hb..', 3, {}, 'Hb.b.', ['last 0.04 s are left out']],
    ['one that meets a pause', 'Hb...b..', 3, {}, 'Hb...b.b.', ['until frame 3']],
    ['one that ignores it', 'Hb...b..', 3, { keepPauses: false }, 'Hb.b.b...', []],
    ['one before another head', 'Hb..Hb.', 3, {}, 'Hb.b.Hb.', ['left out']],
    ['the second stream', 'Hb.Hb..', 2, { stream: 2 }, 'Hb.Hb.b.', []],
    ['the first with sound', 'Me.Hb..', 2, {}, 'Hb.Hb.b.', []],
    ['one beside another format', 'Hb.Mm.', 1, {}, 'Hb.Hb.', ['another format']],
    ['a stream without a head', 'b..', 2, {}, 'Hb.b.', []],
    ['a block after the last frame', 'Hb.b', 2, {}, 'Hb.b', []],
  ])('places %s', (_, before, frames, options, after, said) => {
    const { movie, warnings } = replaced(before, sound(frames), options);
    expect(lettersOf(movie)).toBe(after);
    expect(warnings).toEqual(said.map((words) => expect.stringContaining(words)));
  });

  it("replaces a sprite's stream by its name, and leaves the other tags as they are", () => {
    const names = { type: 'ExportAssets', assets: [{ id: 4, name: 'Music' }] };
    const movie = movieOf([sprite(4, tagsOf('Mxm..')), names, ...tagsOf('Hb.')]);
    const patched = right(replaceSoundStream('Music', sound(2))(movie));
    expect(toHex(right(extractAsset(4)(patched)).data.subarray(44))).toBe(toHex(ramp(2)));
    expect(lettersOf(patched.tags[0])).toBe('Hxb.b.');
    patched.tags.slice(1).forEach((tag, at) => expect(tag).toBe(movie.tags[at + 1]));
  });

  it('cuts an MP3 between its frames, and goes on at the same frame after a pause', () => {
    const frames = Array.from({ length: 6 }, (_, at) => mp3Frame(at, 'ffe310c0', 52));
    const { movie } = replaced('Mm.......m........', join(...frames));
    const [stream] = streamsIn(movie);
    expect(timingOf(stream).pauses).toEqual([{ frame: 4, frameCount: 3, sample: 1152 }]);
    expect(toHex(right(extractAsset(0)(movie)).data)).toBe(toHex(join(...frames)));
    expect(stream.blocks.slice(0, 3).map((data) => toHex(data.subarray(0, 4)))).toEqual(
      [le16(0, 0), le16(576, 441), le16(576, 306)].map(toHex),
    );
  });

  it.each([
    [replaceSoundStream(7, sound(1)), 'a sound stream in a sprite with id 7, found none'],
    [
      replaceSoundStream(0, sound(1), { stream: 2 }),
      'stream 2 on the main timeline, found 1 stream',
    ],
    [replaceSoundStream('Nope', sound(1)), 'no character has the export or class name "Nope"'],
    [replaceSoundStream(0, join('OggS')), 'an Ogg file'],
  ])('says why it cannot %#', (replace, message) => {
    expect(left(replace(movieOf(tagsOf('Hb.')))).message).toContain(message);
  });
});

it('replaceSound tells of a conversion, and of an out point that cuts the new sound', () => {
  const start = (info) => ({ type: 'StartSound', id: 1, info });
  const old = right(importSound(sound(1)));
  const movie = movieOf([old, start({}), start({ outPoint: 100 }), start({ outPoint: 44100 })]);
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  right(replaceSound(1, wav(Buffer.alloc(882), { rate: 8000 }), { onWarning })(movie));
  expect(warnings).toEqual([
    'SWF has no rate of 8000 Hz: the sound is resampled to 11025 Hz',
    'only a part will play, by the in or out point of 1 StartSound tag',
  ]);
});
