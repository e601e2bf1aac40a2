import type { Wrapper } from './model.js';

const MARKER = Buffer.of(0x56, 0x34, 0x12, 0xfa);
const SWF_SIGNATURE = /^[FCZ]WS/;
const CERTIFICATE_DIRECTORY = 4;

/** Where a movie is in a program, and where its 32-bit length is stored. */
interface Place {
  readonly start: number;
  readonly end: number;
  readonly lengthAt: number;
}

/**
 * Windows has the movie, the marker and the length. Linux has the length, in 4 or 8 bytes, the marker
 * and the movie.
 */
const placeAround = (file: Buffer, marker: number): Place | undefined => {
  const lengthAt = (at: number): number =>
    at >= 0 && at + 4 <= file.length ? file.readUInt32LE(at) : 0;
  const after = marker + MARKER.length;
  return [
    { start: marker - lengthAt(after), end: marker, lengthAt: after },
    ...[marker - 4, marker - 8].map((at) => ({
      start: after,
      end: after + lengthAt(at),
      lengthAt: at,
    })),
  ].find(
    ({ start, end }) =>
      start > 0 &&
      start < end &&
      end <= file.length &&
      SWF_SIGNATURE.test(file.toString('latin1', start, start + 3)),
  );
};

/** The player's own code holds the marker too, and a signature or padding may follow the last. */
const findMovie = (file: Buffer): Place | undefined => {
  for (let at = file.lastIndexOf(MARKER); at > 0; at = file.lastIndexOf(MARKER, at - 1)) {
    const place = placeAround(file, at);
    if (place) return place;
  }
  return undefined;
};

/** The entry of a Windows program's header that gives the offset and size of its signature. */
const certificateEntry = (file: Buffer): Buffer | undefined => {
  if (file.length < 0x40) return undefined;
  const header = file.readUInt32LE(0x3c);
  if (file.toString('latin1', header, header + 4) !== 'PE\0\0') return undefined;
  const optional = header + 24;
  const is64Bit = file[optional + 1] === 2;
  const at = optional + (is64Bit ? 112 : 96) + CERTIFICATE_DIRECTORY * 8;
  const entry = file.subarray(at, at + 8);
  return entry.length === 8 && entry.readUInt32LE(4) > 0 ? entry : undefined;
};

const rebuilt = (file: Buffer, place: Place, movie: Uint8Array, warn: (text: string) => void) => {
  const copy = Buffer.from(file);
  copy.writeUInt32LE(movie.length, place.lengthAt);
  const entry = certificateEntry(copy.subarray(0, place.start));
  const certificate = entry?.readUInt32LE(0) ?? 0;
  const signsMovie = certificate >= Math.max(place.end, place.lengthAt + 4);
  if (signsMovie) {
    entry?.fill(0);
    warn("the projector's digital signature is removed, as it does not hold for another movie");
  }
  const rest = copy.subarray(place.end, signsMovie ? certificate : undefined);
  return Buffer.concat([copy.subarray(0, place.start), movie, rest]);
};

/** Opens a program that is a Flash player with a movie joined to it. */
export const openProjector = (file: Buffer): Wrapper => {
  const place = findMovie(file);
  if (!place) throw new Error('it is a program, but not a Flash projector with a movie in it');
  return {
    kind: 'projector',
    movie: file.subarray(place.start, place.end),
    around: (movie, warn) => rebuilt(file, place, movie, warn),
  };
};
