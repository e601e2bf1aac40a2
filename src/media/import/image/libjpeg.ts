// libjpeg-turbo, the decoder that browsers use, called through its TurboJPEG interface.
import { refusal } from '../refusal.js';
import { libjpegBinary } from './libjpeg-binary.js';
import type { Size } from './pixels.js';

interface TurboJpeg {
  readonly memory: { readonly buffer: ArrayBuffer };
  malloc(length: number): number;
  tjInitDecompress(): number;
  tjDecompress2(
    handle: number,
    file: number,
    fileLength: number,
    pixels: number,
    width: number,
    rowLength: number,
    height: number,
    pixelFormat: number,
    flags: number,
  ): number;
}

// TypeScript declares this only together with the DOM.
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { readonly exports: TurboJpeg };
};

const PIXEL_FORMATS = { rgba: 7, cmyk: 11 };
const MESSAGE_LENGTH = 200;

const stop = (): never => {
  throw new Error('libjpeg-turbo stopped');
};

// The library leaves by `longjmp` on an error. It gets no environment and no files.
const IMPORTS = {
  env: { setjmp: () => 0, longjmp: stop },
  wasi_snapshot_preview1: {
    environ_sizes_get: () => 0,
    environ_get: stop,
    proc_exit: stop,
    fd_close: stop,
    fd_seek: stop,
    fd_write: stop,
  },
};

const textAt = ({ memory }: TurboJpeg, start: number, length: number): string =>
  Array.from(new Uint8Array(memory.buffer, start, length), (code) =>
    String.fromCharCode(code),
  ).join('');

const compile = (): { module: object; messageAddress: number } => {
  const binary = Uint8Array.from(atob(libjpegBinary()), (letter) => letter.charCodeAt(0));
  try {
    const module = new WebAssembly.Module(binary);
    const library = new WebAssembly.Instance(module, IMPORTS).exports;
    // This build does not export tjGetErrorStr, so its buffer is found by the text it starts with.
    const memory = textAt(library, 0, library.memory.buffer.byteLength);
    return { module, messageAddress: memory.lastIndexOf('No error\0') };
  } catch {
    const expected = "WebAssembly to decode a JPEG image (in a page's policy, 'wasm-unsafe-eval')";
    throw refusal('unsupported', expected, 'it missing or forbidden');
  }
};

let compiled: ReturnType<typeof compile> | undefined;

/** Four bytes a pixel, unless the library gave up; and what it found wrong, if anything. */
export type Decompressed =
  | { readonly data: Uint8Array<ArrayBuffer>; readonly complaint?: string }
  | { readonly data?: undefined; readonly complaint: string };

/** Decodes a JPEG file of a known size. Each call has its own memory, so no file affects the next. */
export const decompress = (
  file: Uint8Array,
  { width, height }: Size,
  format: keyof typeof PIXEL_FORMATS,
): Decompressed => {
  const { module, messageAddress } = (compiled ??= compile());
  const library = new WebAssembly.Instance(module, IMPORTS).exports;
  const message = (): string => textAt(library, messageAddress, MESSAGE_LENGTH).split('\0')[0]!;
  const allocate = (length: number): number => {
    const address = length < 2 ** 31 ? library.malloc(length) >>> 0 : 0;
    if (address !== 0) return address;
    throw refusal('limit', 'a JPEG image that fits in memory', `${width} by ${height} pixels`);
  };

  const length = width * height * 4;
  const [input, output] = [allocate(file.length), allocate(length)];
  new Uint8Array(library.memory.buffer).set(file, input);
  let status: number;
  try {
    status = library.tjDecompress2(
      library.tjInitDecompress(),
      input,
      file.length,
      output,
      width,
      width * 4,
      height,
      PIXEL_FORMATS[format],
      0,
    );
  } catch {
    return { complaint: message() };
  }
  const data = new Uint8Array(library.memory.buffer, output, length).slice();
  return status === 0 ? { data } : { data, complaint: message() };
};
