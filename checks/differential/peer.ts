import { Script, createContext } from 'node:vm';
import { parseSwf, parseTag, type swf } from 'swf-parser';

/** How much processor time the peer gets for one tag. It loops for ever on some. */
const TIME_LIMIT_MS = 500;

const sandbox = createContext({ work: () => {} });
const callWork = new Script('work()');

/** Runs synchronous work for at most so long by the clock, and gives the processor time that it got. */
const runFor = (timeout: number, work: () => void): number => {
  const before = process.cpuUsage();
  sandbox.work = work;
  try {
    callWork.runInContext(sandbox, { timeout });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
  }
  return process.cpuUsage(before).user / 1000;
};

/** The stage rectangle, the rate and the count of frames. */
const headerLength = (body: Buffer): number => Math.ceil((5 + 4 * (body[0]! >> 3)) / 8) + 4;

/**
 * Splits a body into tags without our codec, so that if swf-parser hangs on one, the rest are
 * compared.
 */
const splitTags = (body: Buffer): Uint8Array[] => {
  const tags = [];
  for (let start = headerLength(body); start + 2 <= body.length;) {
    const word = body.readUint16LE(start);
    const long = (word & 0x3f) === 0x3f;
    if (word >> 6 === 0 || (long && start + 6 > body.length)) break;
    const end = start + (long ? 6 + body.readUint32LE(start + 2) : 2 + (word & 0x3f));
    tags.push(new Uint8Array(body.subarray(start, end)));
    start = end;
  }
  return tags;
};

/** What `swf-parser` makes of an inflated body. A tag is undefined if it gave no answer in time. */
export const peerMovie = (
  version: number,
  inflated: Uint8Array,
): { readonly header: swf.Header; readonly tags: readonly (swf.Tag | undefined)[] } => {
  const body = Buffer.from(inflated);
  const start = [...Buffer.from('FWS'), version, 0, 0, 0, 0];
  const { header } = parseSwf(Uint8Array.of(...start, ...body.subarray(0, headerLength(body))));
  const pieces = splitTags(body);
  const tags: (swf.Tag | undefined)[] = [];
  const parseRest = (): void => {
    while (tags.length < pieces.length) tags.push(parseTag(pieces[tags.length]!, version));
  };
  for (let timeout = TIME_LIMIT_MS * 1.2; tags.length < pieces.length;) {
    const before = tags.length;
    const used = runFor(timeout, parseRest);
    if (tags.length > before) continue;
    // On a busy machine the clock runs out before the peer has had its time.
    if (used < TIME_LIMIT_MS) timeout *= 2;
    else tags.push(undefined);
  }
  return { header, tags };
};
