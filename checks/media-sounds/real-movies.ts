import { isDeepStrictEqual } from 'node:util';
import { decodeMovie, encodeMovie, type Movie, type Tag } from '../../src/index.js';
import { libraryOf } from '../../src/media/extract/library.js';
import { eventSoundFlv, needsFlv } from '../../src/media/extract/sounds/flv.js';
import { soundStreamContent } from '../../src/media/extract/sounds/sound.js';
import { timingOf } from '../../src/media/extract/sounds/timing.js';
import { holdsNoSound, streamsOf, type Stream } from '../../src/media/extract/streams.js';
import { videoContent, videosOf, type Video } from '../../src/media/extract/video/videos.js';
import { replaceSoundStream } from '../../src/media/index.js';
import { right } from '../../test/support/index.js';
import { corpusFiles, corpusFolder } from '../support/corpus.js';
import { probe } from './probe.js';
import { agreement, decoded, made, FFMPEG, record } from './tools.js';

const checkVideo = (name: string, video: Video, frameRate: number): number => {
  const found = probe(right(videoContent(video, frameRate)).data);
  const numbers = [...new Set(video.frames.map(({ frame }) => frame))].sort((a, b) => a - b);
  const { width, height, codec } = video.definition;
  const held =
    found.complaints === '' &&
    found.width === width &&
    found.height === height &&
    found.frames.length === numbers.length &&
    found.frames.every(({ time }, at) => Math.abs(time - numbers[at]! / frameRate) < 0.001) &&
    found.keyPackets === found.frames.filter(({ isKey }) => isKey).length;
  const size = `${found.width} by ${found.height} for ${width} by ${height}`;
  const frames = `${found.frames.length} of ${numbers.length} frames`;
  record(`${name}, video ${video.id}`, held, `${codec}, ${frames}, ${size} ${found.complaints}`);
  return found.frames.length;
};

const withoutStreams = (tags: readonly Tag[]): Tag[] =>
  tags
    .filter(({ type }) => !type.startsWith('SoundStream'))
    .map((tag) => (tag.type === 'DefineSprite' ? { ...tag, tags: withoutStreams(tag.tags) } : tag));

const otherBytes = (movie: Movie) =>
  right(encodeMovie({ ...movie, compression: 'none', tags: withoutStreams(movie.tags) }));

const soundingStreams = (movie: Movie): Stream[] =>
  [...streamsOf(libraryOf(movie, undefined)).values()].filter((s) => s.head && !holdsNoSound(s));

const fileOf = ({ head, blocks }: Stream) => right(soundStreamContent(head, blocks));

/** A stream's own file goes back in whole and in step, and so does a WAV of it. */
const checkStream = (name: string, stream: Stream, movie: Movie): void => {
  const file = fileOf(stream);
  const timing = timingOf(stream);
  const resumptions = ({ startFrame, pauses }: typeof timing) => [
    startFrame,
    ...pauses.map(({ frame, frameCount }) => frame + frameCount),
  ];
  const asWav = made(`${FFMPEG} -f ${file.extension} -i in out.wav`, file.data);
  const expected = decoded(asWav);
  const before = otherBytes(movie);
  for (const [format, given] of Object.entries({ 'its own file': file.data, 'a WAV': asWav })) {
    const warnings: string[] = [];
    const onWarning = (message: string) => warnings.push(message);
    const patched: Movie = right(replaceSoundStream(stream.id, given, { onWarning })(movie));
    const after = soundingStreams(patched).find(({ id }) => id === stream.id)!;
    const heard = decoded(fileOf(after).data);
    const lost = (expected.length - heard.length) / file.channels / file.rate;
    const held =
      agreement(heard, expected) === Infinity &&
      // Sound may be cut only from a WAV made of an MP3, which includes the encoder's added
      // silence.
      (lost === 0 || (given === asWav && file.codec === 'mp3' && lost > 0 && lost < 0.3)) &&
      lost > 0 === warnings.some((message) => message.includes('left out')) &&
      isDeepStrictEqual(resumptions(timingOf(after)), resumptions(timing)) &&
      Buffer.from(otherBytes(patched)).equals(before);
    const detail = `${JSON.stringify(timing)}, ${lost.toFixed(3)} s cut`;
    record(`${name}, stream ${stream.id} from ${format}`, held, detail);
  }
};

/** Every video of the real movies decodes with all its frames, and every stream can be replaced. */
export const realMovies = (): void => {
  let [videos, frames, streams] = [0, 0, 0];
  for (const folder of [corpusFolder(), ...process.argv.slice(3)]) {
    for (const { name, bytes } of corpusFiles(folder)) {
      const result = decodeMovie(bytes);
      if (result._tag === 'Left') continue;
      const movie = result.right;
      for (const video of videosOf(libraryOf(movie, undefined)).values()) {
        frames += checkVideo(name, video, movie.frameRate);
        videos++;
      }
      for (const stream of soundingStreams(movie)) {
        checkStream(name, stream, movie);
        streams++;
      }
      for (const tag of movie.tags) {
        if (tag.type !== 'DefineSound' || !needsFlv(tag)) continue;
        const { length } = decoded(right(eventSoundFlv(tag)).data);
        record(`${name}, sound ${tag.id}`, length === tag.sampleCount, `${length} samples`);
      }
    }
  }
  const totals = `${videos} videos of ${frames} frames, ${streams} streams`;
  record('real movies', videos > 0 && streams > 0, totals);
};
