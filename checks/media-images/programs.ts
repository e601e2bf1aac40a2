// The programs that write the variants, and how each reads an image.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Runs a program on some input. Its arguments hold no spaces. */
export const run = (command: string, input?: Uint8Array): Buffer => {
  const [program, ...args] = command.split(' ').filter((word) => word !== '');
  return execFileSync(program!, args, { input, stdio: 'pipe' });
};

const isOnPath = (name: string): boolean =>
  (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, name)));

const MAGICK = ['magick', 'convert-im6'].find(isOnPath) ?? 'convert';

/** Runs ImageMagick. */
export const magick = (args: string, input?: Uint8Array): Buffer => run(`${MAGICK} ${args}`, input);

/** Runs ffmpeg from one image to another. */
export const ffmpeg = (args: string, input: Uint8Array): Buffer =>
  run(`ffmpeg -v error -f image2pipe -i - -frames:v 1 ${args} -`, input);

/** Each gives RGBA. */
export const READERS = {
  ImageMagick: (file: Uint8Array) =>
    magick('-[0] -background none -coalesce -auto-orient -colorspace sRGB -depth 8 rgba:-', file),
  ffmpeg: (file: Uint8Array) => ffmpeg('-f rawvideo -pix_fmt rgba', file),
};
