import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { platformZlib } from '../../../src/movie/envelope/node-zlib.js';
import { readZlib, writeZlib } from '../../../src/movie/envelope/zlib.js';
import { join, noise, prose, toHex } from './support.js';

const platform = vi.hoisted(() => ({ platformZlib: undefined }));
vi.mock('../../../src/movie/envelope/platform-zlib.js', () => platform);

const withNode = (run) => {
  platform.platformZlib = platformZlib;
  try {
    return run();
  } finally {
    platform.platformZlib = undefined;
  }
};

const BODIES = [new Uint8Array(0), prose(3), join(noise(20_000), prose(2000)), new Uint8Array(1e5)];
const read = (input, bounds) => {
  const { data, ...rest } = readZlib(input, 0, bounds);
  return { ...rest, data: toHex(data), sort: data.constructor };
};

it('inflates as pako does, whether a stream is sound, cut, damaged or too long', () => {
  const anyNumber = fc.noBias(fc.nat());
  const settings = fc.record({ level: fc.nat(9), windowBits: fc.integer({ min: 9, max: 15 }) });
  const harms = [
    (stream) => stream,
    (stream) => join(stream, prose(1)),
    (stream, at) => stream.subarray(0, at % stream.length),
    (stream, at) => stream.with(at % stream.length, at >> 8),
  ];
  const inflate = vi.spyOn(platformZlib, 'inflate');
  fc.assert(
    fc.property(
      fc.tuple(fc.constantFrom(...BODIES), settings, fc.constantFrom(...harms), anyNumber),
      fc.constantFrom(0, -1, 1e9, Infinity, -Infinity),
      fc.constantFrom(0, 1, 5, 1e9),
      ([body, options, harm, at], spare, share) => {
        const input = harm(join(deflateSync(body, options)), at);
        const maxBytes = Math.max(body.length + spare, 0);
        const bounds = { maxBytes, declaredBytes: body.length * share };
        expect(withNode(() => read(input, bounds))).toEqual(read(input, bounds));
      },
    ),
    { numRuns: 300 },
  );
  expect(inflate.mock.results.filter(({ value }) => value).length).toBeGreaterThan(50);
});

it.each([{}, { zlibLevel: 0 }, { zlibLevel: 1 }, { zlibLevel: 9, zlibWindowBits: 10 }])(
  'deflates with Node only on request, and keeps %j and a wrong checksum',
  (settings) => {
    const body = join(noise(70_000), prose(3000));
    const actual = Buffer.from(deflateSync(body)).readUInt32BE(deflateSync(body).length - 4);
    const wire = { ...settings, zlibChecksum: { declared: 7, actual } };
    const write = (fast) => join(...writeZlib(body.slice(), wire, fast));
    const deflate = vi.spyOn(platformZlib, 'deflate').mockClear();
    expect(toHex(withNode(() => write(false)))).toBe(toHex(write(false)));
    expect(deflate).not.toHaveBeenCalled();

    const fast = withNode(() => write(true));
    expect(deflate).toHaveBeenCalledTimes(settings.zlibLevel === 0 ? 0 : 1);
    const bounds = { maxBytes: 1e6, declaredBytes: 0 };
    expect(read(fast, bounds)).toEqual({ ...read(write(false), bounds), end: fast.length });
  },
);
