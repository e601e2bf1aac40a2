import { Command } from 'commander';
import { decodeMovie } from '../../movie/codec.js';
import { HEADER_LENGTH, openEnvelope, streamError } from '../../movie/envelope/index.js';
import { readHeader } from '../../movie/inspect/header.js';
import { tagSize } from '../../movie/inspect/size.js';
import type { Tag } from '../../tags/model.js';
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

/** Adds tags to the shares of their types, and gives their size. A sprite's tags count as theirs. */
const tally = (
  tags: readonly Tag[],
  sizeOf: (tag: Tag) => number,
  shares: Map<string, Share>,
): number => {
  let total = 0;
  for (const tag of tags) {
    const raw = tag.type === 'Unknown' || tag.type === 'Malformed';
    const type = raw ? `${tag.type} (code ${tag.code})` : tag.type;
    const size = sizeOf(tag);
    const inside = tag.type === 'DefineSprite' ? tally(tag.tags, sizeOf, shares) : 0;
    const { count = 0, bytes = 0 } = shares.get(type) ?? {};
    shares.set(type, { type, count: count + 1, bytes: bytes + size - inside });
    total += size;
  }
  return total;
};

const summarize = (name: string, { swf: file, wrapper }: MovieFile, flags: Flags) => {
  const options = fileOptions(flags, file);
  const movie = orFail(name, decodeMovie(file, options));
  const { body } = orFail(name, openEnvelope(file, flags.maxInflatedBytes));
  const sizeOf = (tag: Tag): number =>
    orFail(name, tagSize(tag, { ...options, version: movie.version }));
  const shares = new Map<string, Share>();
  const inflatedBytes = HEADER_LENGTH + body.length;
  const otherBytes = inflatedBytes - tally(movie.tags, sizeOf, shares);
  return {
    wrapper: wrapper?.kind,
    signature: String.fromCharCode(...file.subarray(0, 3)),
    ...orFail(name, readHeader(file)),
    fileBytes: file.length,
    inflatedBytes,
    damage: streamError(movie.wire)?.message,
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
