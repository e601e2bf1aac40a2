import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { DefineSound } from '../../src/index.js';

/** The folder in which the programs run. */
export const SCRATCH = mkdtempSync(join(tmpdir(), 'swf-sounds-'));

/** Whether each thing checked so far held. */
export const results: boolean[] = [];

/** Notes and prints one result. */
export const record = (name: string, held: boolean, detail: string): void => {
  results.push(held);
  console.log(`${held ? 'ok  ' : 'FAIL'} ${name}: ${detail}`);
};

/** Runs a command whose words have no spaces. `input` becomes the file `in`. */
export const run = (command: string, input?: Uint8Array): { stdout: Buffer; stderr: string } => {
  if (input) writeFileSync(join(SCRATCH, 'in'), input);
  const [program, ...words] = command.split(/ +/);
  const { status, stdout, stderr, error } = spawnSync(program!, words, {
    cwd: SCRATCH,
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${command} failed: ${error?.message ?? stderr}`);
  return { stdout, stderr: String(stderr) };
};

/** The file that a command writes, and names last. */
export const made = (command: string, input?: Uint8Array): Buffer => {
  run(command, input);
  return readFileSync(join(SCRATCH, command.split(' ').at(-1)!));
};

/** How ffmpeg is started: quietly, and on files alone. */
export const FFMPEG = 'ffmpeg -nostdin -y -v error -protocol_whitelist file';

/** Little-endian samples as numbers. */
export const int16s = (bytes: Uint8Array): Int16Array =>
  new Int16Array(Uint8Array.from(bytes).buffer);

/** What ffmpeg hears in a file, with the channels interleaved. */
export const decoded = (file: Uint8Array, output = '', input = ''): Int16Array =>
  int16s(run(`${FFMPEG} ${input} -i in ${output} -f s16le -`, file).stdout);

/** What a player makes of an event sound. An MP3's frames are decoded by ffmpeg. */
export const played = (sound: DefineSound): Int16Array => {
  const data = Buffer.from(sound.data);
  if (sound.codec === 'mp3') {
    const skip = data.readInt16LE(0);
    const samples = decoded(data.subarray(2), '', '-f mp3');
    return samples.subarray(skip * sound.channels, (skip + sound.sampleCount) * sound.channels);
  }
  return sound.bitsPerSample === 8
    ? Int16Array.from(data, (byte) => (byte - 128) * 256)
    : int16s(data);
};

/** How many decibels a sound lies above its difference from another, over their common length. */
export const agreement = (ours: ArrayLike<number>, theirs: ArrayLike<number>): number => {
  let [signal, noise] = [0, 0];
  for (let at = 0; at < Math.min(ours.length, theirs.length); at++) {
    signal += theirs[at]! ** 2;
    noise += (ours[at]! - theirs[at]!) ** 2;
  }
  return noise === 0 ? Infinity : 10 * Math.log10(signal / noise);
};

/** An agreement in words. */
export const decibels = (level: number): string =>
  level === Infinity ? 'identical' : `${level.toFixed(1)} dB`;

/** ffmpeg's input of a sound whose channels all differ. It fades in and out, and stays below 2 kHz. */
export const sweep = (rate: number, channels = 2, seconds = 0.7): string => {
  const voices = Array.from(
    { length: channels },
    (_, channel) => `0.6*sin(PI*t/${seconds})*sin(2*PI*t*(${200 + 90 * channel}+400*t))`,
  );
  return `${FFMPEG} -f lavfi -i aevalsrc=${voices.join('|')}:s=${rate}:d=${seconds}`;
};
