import { decoded, FFMPEG, made, run, sweep } from './tools.js';

/** A file, and how well our reading must agree with ffmpeg's. */
export interface Variant {
  readonly name: string;
  readonly file: () => Buffer;
  /** In decibels. Without it, the samples must be identical. */
  readonly least?: number;
  /** A plain file with the expected samples, where ffmpeg itself misreads the variant. */
  readonly reference?: () => Buffer;
  /** Words of the error, for a file that must be refused. */
  readonly refusal?: string;
}

/** The least agreement, in decibels. It allows for rounding to 16 bits, and for other decoders. */
const ROUNDING = 70;
/** ffmpeg multiplies where the IMA standard, and sox, add up shifted steps. */
const IMA = 50;

const wav = (options: string, rate = 44100, channels = 2) =>
  made(`${sweep(rate, channels)} ${options} out.wav`);
const mp3 = (options: string, rate = 44100, channels = 2) =>
  made(`${sweep(rate, channels)} ${options} out.mp3`);
const bySox = (options: string, extension = 'wav') =>
  made(`sox -D -t wav in ${options} out.${extension}`, wav(''));
const bare = (rate = 44100, channels = 2) => mp3('-write_xing 0 -id3v2_version 0', rate, channels);
const joined = (...parts: (Buffer | string)[]) => Buffer.concat(parts.map((p) => Buffer.from(p)));
const withDataLength = (length: number): Buffer => {
  const file = wav('');
  file.writeUInt32LE(length, file.indexOf('data') + 4);
  return file;
};

const each = <A>(values: readonly A[], variant: (value: A) => Variant) => values.map(variant);

const WAVS: readonly Variant[] = [
  ...each(['u8', 's16le', 'alaw', 'mulaw'], (codec) => ({
    name: `ffmpeg ${codec}`,
    file: () => wav(`-c:a pcm_${codec}`),
  })),
  ...each(['s24le', 's32le', 's64le', 'f32le', 'f64le'], (codec) => ({
    name: `ffmpeg ${codec}`,
    file: () => wav(`-c:a pcm_${codec}`),
    least: ROUNDING,
  })),
  ...[1, 2].flatMap((channels) => [
    { name: `ffmpeg MS ADPCM ×${channels}`, file: () => wav('-c:a adpcm_ms', 22050, channels) },
    {
      name: `ffmpeg IMA ADPCM ×${channels}`,
      file: () => wav('-c:a adpcm_ima_wav', 22050, channels),
      least: IMA,
    },
  ]),
  ...each([8000, 16000, 32000, 37800, 48000, 96000, 192000], (rate) => ({
    name: `ffmpeg at ${rate} Hz`,
    file: () => wav('', rate),
    least: ROUNDING,
  })),
  ...each([3, 4, 5, 6, 7, 8], (channels) => ({
    name: `ffmpeg ×${channels}`,
    file: () => wav('', 44100, channels),
    least: ROUNDING,
  })),
  { name: 'ffmpeg at 5512 Hz', file: () => wav('', 5512, 1) },
  { name: 'ffmpeg RF64', file: () => wav('-rf64 always') },
  { name: 'ffmpeg broadcast', file: () => wav('-write_bext 1 -write_peak on -metadata title=a') },
  { name: 'ffmpeg piped', file: () => run(`${sweep(44100)} -f wav -`).stdout },
  {
    name: 'ffmpeg piped RF64',
    file: () => run(`${sweep(44100)} -rf64 always -f wav -`).stdout,
    reference: () => wav(''),
  },
  { name: 'ffmpeg MP3 in WAV', file: () => wav('-c:a libmp3lame') },
  { name: 'sox 24 bits', file: () => bySox('-b 24') },
  { name: 'sox floating point', file: () => bySox('-e float') },
  { name: 'sox mu-law at 8000 Hz', file: () => bySox('-e mu-law -r 8000'), least: 35 },
  { name: 'sox MS ADPCM', file: () => bySox('-e ms-adpcm'), least: IMA },
  { name: 'sox IMA ADPCM', file: () => bySox('-e ima-adpcm'), least: IMA },
  { name: 'sox big-endian', file: () => bySox('-B'), reference: () => wav('') },
  {
    name: 'sox piped',
    file: () => run('sox -D -r 22050 -n -b 16 -t wav - synth 0.5 sin 440').stdout,
  },
  { name: 'length 0', file: () => withDataLength(0) },
  { name: 'length 0x7fffffff', file: () => withDataLength(0x7fffffff) },
  { name: 'cut short', file: () => wav('').subarray(0, -4001) },
  { name: 'sox GSM', file: () => bySox('-e gsm -r 8000 -c 1'), refusal: 'GSM' },
  { name: 'ffmpeg Yamaha ADPCM', file: () => wav('-c:a adpcm_yamaha'), refusal: 'Yamaha' },
];

const cover = () => made(`${FFMPEG} -f lavfi -i testsrc=s=200x200 -frames 1 out.jpg`);

const MP3S: readonly Variant[] = [
  ...[8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000].flatMap((rate) =>
    each([1, 2], (channels) => ({
      name: `ffmpeg ×${channels} at ${rate} Hz`,
      file: () => mp3('', rate, channels),
      ...(rate % 11025 !== 0 && { least: 60 }),
    })),
  ),
  { name: 'variable bit rate', file: () => mp3('-q:a 2') },
  { name: 'variable bit rate at 48000 Hz', file: () => mp3('-q:a 2', 48000), least: 60 },
  { name: '320 kbit/s at 32000 Hz', file: () => mp3('-b:a 320k', 32000), least: 60 },
  { name: 'ID3v1', file: () => mp3('-write_id3v1 1 -metadata title=a') },
  { name: 'a cover', file: () => (cover(), mp3('-i out.jpg -map 0 -map 1 -c:v copy')) },
  { name: 'piped', file: () => run(`${sweep(44100)} -f mp3 -`).stdout },
  { name: 'shine', file: () => mp3('-c:a libshine') },
  { name: 'sox', file: () => bySox('', 'mp3') },
  { name: 'sox, variable bit rate', file: () => bySox('-C -4.2', 'mp3') },
  { name: 'text in front', file: () => joined('ICY 200 OK\r\n\r\n', bare()) },
  { name: 'a stray last byte', file: () => joined(bare(), '\n'), reference: bare },
  { name: 'two files joined', file: () => joined(bare(), bare()) },
  {
    name: 'mono, then stereo',
    file: () => joined(bare(44100, 1), bare()),
    reference: () => {
      const parts = [decoded(bare(44100, 1), '-af pan=stereo|c0=c0|c1=c0'), decoded(bare())];
      const samples = Buffer.concat(parts.map(({ buffer }) => Buffer.from(buffer)));
      return made(`${FFMPEG} -f s16le -ar 44100 -ac 2 -i in out.wav`, samples);
    },
    least: 60,
  },
  { name: 'layer 2', file: () => made(`${sweep(44100)} out.mp2`), refusal: 'layer 2' },
  { name: 'AAC', file: () => made(`${sweep(44100)} out.aac`), refusal: 'AAC' },
  { name: 'M4A', file: () => made(`${sweep(44100)} out.m4a`), refusal: 'MP4' },
  { name: 'Ogg', file: () => made(`${sweep(44100)} out.ogg`), refusal: 'Ogg' },
  { name: 'FLAC', file: () => made(`${sweep(44100)} out.flac`), refusal: 'FLAC' },
];

/** The variants of each format. */
export const VARIANTS = { WAV: WAVS, MP3: MP3S };
