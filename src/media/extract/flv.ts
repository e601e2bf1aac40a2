import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as c from '../../combinators/index.js';
import { concatenate } from '../../movie/envelope/bytes.js';
import type { Outcome } from './outcome.js';

const [u16, u24, u32] = [c.bigEndian(c.u16), c.bigEndian(c.u24), c.bigEndian(c.u32)];

const HEADER_SIZE = 9;
const TAG_HEADER_SIZE = 11;
const TIME_LOW_RANGE = 2 ** 24;
const AMF = { number: 0, string: 2, array: 8, end: 9 };

const flvTag = c.struct({
  kind: c.enumeration(c.u8, { 8: 'audio', 9: 'video', 18: 'script' }),
  length: c.count(u24),
  /** In milliseconds. */
  timeLow: u24,
  timeHigh: c.u8,
  streamId: c.constant(u24, 0),
  body: c.bytes('length'),
  wholeLength: c.derived(
    u32,
    ({ body }: { body: c.Bytes }) => TAG_HEADER_SIZE + body.length,
    () => false,
  ),
});

const flv = c.struct({
  signature: c.constant(c.fixedText(3), 'FLV'),
  version: c.constant(c.u8, 1),
  contents: c.enumeration(c.u8, { 1: 'video', 4: 'audio' }),
  headerSize: c.constant(u32, HEADER_SIZE),
  lengthOfNoTag: c.constant(u32, 0),
  tags: c.repeated(flvTag),
});

const amfText = c.lengthPrefixed(u16, c.text);

/** The script call `onMetaData`, with an array of named numbers. */
const metadata = c.struct({
  nameType: c.constant(c.u8, AMF.string),
  name: c.constant(amfText, 'onMetaData'),
  argumentType: c.constant(c.u8, AMF.array),
  entries: c.countPrefixed(
    u32,
    c.struct({ name: amfText, valueType: c.constant(c.u8, AMF.number), value: c.bigEndian(c.f64) }),
  ),
  end: c.constant(u24, AMF.end),
});

/** A piece of sound or a picture: the body of an FLV tag, in parts, and when it is due. */
export interface Packet {
  readonly seconds: number;
  readonly parts: readonly Uint8Array[];
}

/** An FLV file of one track. `facts` are its metadata, such as `duration`. */
export const flvFile = (
  kind: 'audio' | 'video',
  facts: Readonly<Record<string, number>>,
  packets: readonly Packet[],
): Outcome<Uint8Array<ArrayBuffer>> => {
  const entries = Object.entries(facts).map(([name, value]) => ({ name, value }));
  const track = packets.map(({ seconds, parts }) => {
    const time = Math.round(seconds * 1000);
    const [timeLow, timeHigh] = [time % TIME_LOW_RANGE, Math.floor(time / TIME_LOW_RANGE)];
    return { kind, timeLow, timeHigh, body: concatenate(parts) };
  });
  return pipe(
    c.encode(metadata)({ entries }),
    E.flatMap((body) =>
      c.encode(flv)({
        contents: kind,
        tags: [{ kind: 'script', timeLow: 0, timeHigh: 0, body }, ...track],
      }),
    ),
  );
};
