// The real movies have no Nellymoser, Speex or screen video, so ffmpeg makes some.
import { createMovie, showFrame, type DefineSound, type Tag } from '../../src/index.js';
import { libraryOf } from '../../src/media/extract/library.js';
import { eventSoundFlv, soundStreamFlv } from '../../src/media/extract/sounds/flv.js';
import { streamsOf } from '../../src/media/extract/streams.js';
import { videoContent, videosOf } from '../../src/media/extract/video/videos.js';
import { right } from '../../test/support/index.js';
import { agreement, decibels, decoded, FFMPEG, made, record, run, sweep } from './tools.js';

const [AUDIO, VIDEO] = [8, 9];

const bodiesIn = (flv: Buffer, kind: number): Buffer[] => {
  const bodies = [];
  for (let at = 13; at < flv.length; at += 15 + flv.readUIntBE(at + 1, 3)) {
    if (flv[at] === kind) bodies.push(flv.subarray(at + 11, at + 11 + flv.readUIntBE(at + 1, 3)));
  }
  return bodies;
};

const libraryWith = (tags: Tag[]) => libraryOf(createMovie({ tags }), undefined);

const SOUNDS: readonly (readonly [DefineSound['codec'], number, string])[] = [
  ['nellymoser8k', 8000, 'nellymoser'],
  ['nellymoser16k', 16000, 'nellymoser'],
  ['nellymoser', 22050, 'nellymoser'],
  ['nellymoser', 44100, 'nellymoser'],
  ...[0, 1, 4, 8, 10].map((q) => ['speex', 16000, `libspeex -cbr_quality ${q}`] as const),
  ['speex', 16000, 'libspeex -cbr_quality 0 -frames_per_packet 8'],
  ['speex', 16000, 'libspeex -frames_per_packet 3'],
  ['speex', 16000, 'libspeex -q:a 5'],
  [7, 8000, 'pcm_alaw'],
  [8, 8000, 'pcm_mulaw'],
];

const sounds = (): void => {
  for (const [codec, trueRate, encoder] of SOUNDS) {
    const original = made(`${sweep(trueRate, 1, 2)} -c:a ${encoder} out.flv`);
    const packets = bodiesIn(original, AUDIO).map((body) => body.subarray(1));
    const rate = trueRate === 22050 || trueRate === 44100 ? trueRate : 5512;
    const sampling = { rate, bitsPerSample: 16, channels: 1 } as const;
    const data = Buffer.concat(packets);
    const [stream] = streamsOf(
      libraryWith([
        { type: 'SoundStreamHead2', playback: sampling, codec, ...sampling, samplesPerBlock: 1 },
        ...packets.flatMap((data): Tag[] => [{ type: 'SoundStreamBlock', data }, showFrame()]),
      ]),
    ).values();
    // ffmpeg's own decoder loses all but the first frame of a packet, so it only counts our samples.
    const decoder = codec === 'speex' ? '-c:a libspeex' : '';
    const theirs = decoded(original, '', decoder);
    for (const [kind, result] of Object.entries({
      event: eventSoundFlv({
        type: 'DefineSound',
        id: 1,
        codec,
        ...sampling,
        sampleCount: 0,
        data,
      }),
      stream: soundStreamFlv(stream!),
    })) {
      const file = right(result);
      const ours = decoded(file.data, `-ar ${trueRate}`, decoder);
      const counts = [
        theirs.length,
        file.sampleCount,
        decoder ? decoded(file.data).length : ours.length,
      ];
      const level = agreement(ours, theirs);
      record(
        `${encoder} at ${trueRate} Hz, ${kind}`,
        level === Infinity && counts.every((count) => count === ours.length),
        `${ours.length} samples for ${theirs.length}, ${file.sampleCount} stated, ${decibels(level)}`,
      );
    }
  }
};

const VIDEOS = [
  ['h263', 'flv', 176, 144],
  ['h263', 'flv', 100, 60],
  ['h263', 'flv', 300, 50],
  ['screen', 'flashsv', 100, 60],
  ['screen2', 'flashsv2', 100, 60],
] as const;

const videos = (): void => {
  const pictures = (file: Uint8Array) => String(run(`${FFMPEG} -i in -f framecrc -`, file).stdout);
  for (const [codec, encoder, width, height] of VIDEOS) {
    const source = `testsrc=s=${width}x${height}:r=25:d=1`;
    const original = made(`${FFMPEG} -f lavfi -i ${source} -c:v ${encoder} -g 7 out.flv`);
    const bodies = bodiesIn(original, VIDEO);
    const common = { id: 1, frameCount: 25, deblocking: 'off', smoothing: false } as const;
    const [video] = videosOf(
      libraryWith([
        { type: 'DefineVideoStream', ...common, width, height, codec },
        ...bodies.map((body, frame): Tag => {
          return {
            type: 'VideoFrame',
            id: 1,
            frame,
            data: body.subarray(codec === 'h263' ? 1 : 0),
          };
        }),
      ]),
    ).values();
    const file = Buffer.from(right(videoContent(video!, 25)).data);
    const held =
      Buffer.concat(bodiesIn(file, VIDEO)).equals(Buffer.concat(bodies)) &&
      pictures(file) === pictures(original);
    record(`${encoder} video of ${width} by ${height}`, held, `${bodies.length} frames`);
  }
};

/** What ffmpeg encodes comes back the same from a movie. */
export const madeFlvs = (): void => {
  sounds();
  videos();
};
