import { Command } from 'commander';
import { sizeInBits } from '../../combinators/index.js';
import { envelopeReadWith } from '../../movie/codec.js';
import { HEADER_LENGTH, streamError } from '../../movie/envelope/index.js';
import { inContext } from '../../movie/inspect/context.js';
import { headerOf } from '../../movie/inspect/header.js';
import { BodyReader } from '../../movie/reading/body-reader.js';
import { tagCodecOf } from '../../movie/tag-set-codecs.js';
import type { Tag } from '../../tags/model.js';
import { standardTagSet } from '../../tags/tag-set.js';
import { orFail } from '../errors.js';
import { inputName, readMovieFile, type MovieFile } from '../input.js';
import { fileOptions, withReadOptions, type ReadFlags } from '../options.js';
import {
  formatCount,
  formatCounted,
  printJson,
  printLines,
  styled,
  type Line,
} from '../terminal.js';

interface Flags extends ReadFlags {
  readonly json?: boolean;
}

interface Share {
  readonly type: string;
  readonly count: number;
  readonly bytes: number;
}

const TWIPS_PER_PIXEL = 20;

/** Adds a tag to the share of its type. The tags inside a sprite count as their own types. */
const tally = (
  tag: Tag,
  size: number,
  sizeOf: (nested: Tag) => number,
  shares: Map<string, Share>,
): void => {
  let own = size;
  for (const nested of tag.type === 'DefineSprite' ? tag.tags : []) {
    const nestedSize = sizeOf(nested);
    tally(nested, nestedSize, sizeOf, shares);
    own -= nestedSize;
  }
  const raw = tag.type === 'Unknown' || tag.type === 'Malformed';
  const type = raw ? `${tag.type} (code ${tag.code})` : tag.type;
  const { count = 0, bytes = 0 } = shares.get(type) ?? {};
  shares.set(type, { type, count: count + 1, bytes: bytes + own });
};

const summarize = (name: string, { swf: file, wrapper }: MovieFile, flags: Flags) => {
  const options = fileOptions(flags, file);
  const envelope = orFail(name, envelopeReadWith(file, options));
  const { header } = orFail(name, headerOf(envelope));
  const { version, body } = envelope;
  const anyTag = inContext(tagCodecOf(options.tagSet ?? standardTagSet), { ...options, version });
  const bitsOf = sizeInBits(anyTag, options);
  const sizeOf = (tag: Tag): number => orFail(name, bitsOf(tag)) / 8;
  const shares = new Map<string, Share>();
  const inflatedBytes = HEADER_LENGTH + body.length;
  let otherBytes = inflatedBytes;
  for (const item of new BodyReader(envelope, options).read(body, true)) {
    const { tag, size } = orFail(name, item);
    tally(tag as Tag, size, sizeOf, shares);
    otherBytes -= size;
  }
  return {
    wrapper: wrapper?.kind,
    signature: String.fromCharCode(...file.subarray(0, 3)),
    ...header,
    fileBytes: file.length,
    inflatedBytes,
    damage: streamError(envelope.wire)?.message,
    tags: [...shares.values()].sort((a, b) => b.bytes - a.bytes),
    otherBytes,
  };
};

function* linesOf(summary: ReturnType<typeof summarize>): Generator<Line> {
  const { frameSize, compression, fileBytes, inflatedBytes } = summary;
  const width = (frameSize.xMax - frameSize.xMin) / TWIPS_PER_PIXEL;
  const height = (frameSize.yMax - frameSize.yMin) / TWIPS_PER_PIXEL;
  const inflated = compression === 'none' ? '' : `, ${formatCount(inflatedBytes)} inflated`;
  if (summary.wrapper) yield `Inside       ${summary.wrapper}`;
  yield `Version      ${summary.version}`;
  yield `Compression  ${compression} (${summary.signature})`;
  yield `Size         ${formatCounted(fileBytes, 'byte')}${inflated}`;
  if (summary.damage) yield ['Damage       ', styled('red', summary.damage)];
  yield `Stage        ${width} x ${height} pixels`;
  yield `Frame rate   ${summary.frameRate}`;
  yield `Frames       ${summary.frameCount}`;
  yield '';
  const row = (type: string, count: string, bytes: string, share: string): string =>
    type.padEnd(30) + count.padStart(10) + bytes.padStart(14) + share.padStart(8);
  const measured = (type: string, count: string, bytes: number): string =>
    row(type, count, formatCount(bytes), `${((bytes / inflatedBytes) * 100).toFixed(1)}%`);
  yield [styled('bold', row('Tag', 'Count', 'Bytes', 'Share'))];
  for (const { type, count, bytes } of summary.tags)
    yield measured(type, formatCount(count), bytes);
  yield measured('(header, End, what follows)', '', summary.otherBytes);
}

const info = async (path: string, flags: Flags): Promise<void> => {
  const summary = summarize(inputName(path), await readMovieFile(path, flags), flags);
  await (flags.json ? printJson(summary) : printLines(linesOf(summary)));
};

/** `swf-codec info`. */
export const infoCommand = (): Command =>
  withReadOptions(
    new Command('info')
      .description('print the header, and where the bytes go by tag type')
      .argument('<file>', 'an SWF file, or - for standard input')
      .option('--json', 'print them as JSON'),
  ).action(info);
