import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { encode, struct, type Bytes } from '../../../combinators/index.js';
import { counted, viewOf } from '../../../combinators/internal.js';
import { soundFormat } from '../../../records/sound.js';
import type { DefineSound } from '../../../tags/sounds.js';
import { flvFile } from '../flv.js';
import type { Content } from '../model.js';
import { failure, type Outcome } from '../outcome.js';
import type { Stream } from '../streams.js';
import { codecName, noHead } from './sound.js';
import { speexFrames } from './speex.js';

type Format = Pick<DefineSound, 'codec' | 'rate'>;

/** What goes into one FLV tag. */
interface Piece {
  readonly data: Uint8Array;
  readonly samples: number;
}

interface Packing {
  /** Its rate, if it ignores the one that is stated. */
  readonly rate?: number;
  /** Whole data is a multiple of so many bytes. */
  readonly unit: number;
  readonly piecesOf: (data: Uint8Array) => readonly Piece[] | undefined;
}

const PIECE_SAMPLES = 1024;
const SPEEX_FRAME_SAMPLES = 320;

/** For a codec whose every `unit` bytes hold so many samples. */
const evenly = (unit: number, samples: number, rate?: number): Packing => ({
  rate,
  unit,
  piecesOf: (data) => {
    const whole = data.subarray(0, data.length - (data.length % unit));
    const step = (unit * PIECE_SAMPLES) / samples;
    return Array.from({ length: Math.ceil(whole.length / step) }, (_, index) => {
      const piece = whole.subarray(index * step, (index + 1) * step);
      return { data: piece, samples: (piece.length / unit) * samples };
    });
  },
});

const PACKINGS: Readonly<Record<string, Packing>> = {
  nellymoser: evenly(64, 256),
  nellymoser8k: evenly(64, 256, 8000),
  nellymoser16k: evenly(64, 256, 16000),
  g711ALaw: evenly(1, 1, 8000),
  g711MuLaw: evenly(1, 1, 8000),
  speex: {
    rate: 16000,
    unit: 1,
    piecesOf: (all) => speexFrames(all)?.map((data) => ({ data, samples: SPEEX_FRAME_SAMPLES })),
  },
};

/** FLV starts each piece of sound with the same byte as SWF does a whole one. */
const formatByte = struct(soundFormat);

/** Whether a sound's codec is one that is not decoded here, but that other programs read from FLV. */
export const needsFlv = (format: Pick<Format, 'codec'> | undefined): boolean =>
  format !== undefined && codecName(format) in PACKINGS;

/** The rate of a sound, which some codecs that `needsFlv` fix for themselves. */
export const packedRate = (format: Format): number =>
  PACKINGS[codecName(format)]?.rate ?? format.rate;

const asFlv = (format: Format, blocks: readonly Bytes[]): Outcome<Content> => {
  const codec = codecName(format);
  const packing = PACKINGS[codec];
  if (!packing) return failure('unsupported', 'Nellymoser, Speex or G.711', codec);
  const rate = packedRate(format);
  const split = blocks.map((block) => packing.piecesOf(viewOf(block)));
  const pieces = split.flatMap((found) => found ?? []);
  if (pieces.length === 0) return failure('invalid', `whole frames of ${codec}`, 'none');

  const lost = blocks.reduce(
    (sum, { length }, index) => sum + (split[index] ? length % packing.unit : length),
    0,
  );
  const warnings = lost > 0 ? [`what is no whole frame is left out: ${counted(lost, 'byte')}`] : [];
  let sampleCount = 0;
  return pipe(
    // Each of these codecs is mono, whatever is stated.
    encode(formatByte)({ codec: format.codec, rate: format.rate, bitsPerSample: 16, channels: 1 }),
    E.flatMap((head) => {
      const packets = pieces.map(({ data, samples }) => {
        const seconds = sampleCount / rate;
        sampleCount += samples;
        return { seconds, parts: [head, data] };
      });
      return flvFile('audio', { duration: sampleCount / rate }, packets);
    }),
    E.map((data) => {
      const file = { extension: 'flv', mediaType: 'video/x-flv', data, warnings };
      return { ...file, codec, rate, channels: 1, sampleCount };
    }),
  );
};

/** An event sound that `needsFlv`, as an FLV file. */
export const eventSoundFlv = (tag: DefineSound): Outcome<Content> => asFlv(tag, [tag.data]);

/** A stream that `needsFlv`, as an FLV file. As in a WAV or MP3, its pauses take no time. */
export const soundStreamFlv = ({ head, blocks }: Stream): Outcome<Content> =>
  head ? asFlv(head, blocks) : noHead();

/** The samples in some data of a codec that `needsFlv`. */
export const packedSamples = (
  format: Pick<Format, 'codec'>,
  data: Uint8Array,
): number | undefined =>
  PACKINGS[codecName(format)]?.piecesOf(data)?.reduce((sum, { samples }) => sum + samples, 0);
