import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Entry, Manifest } from '../../src/cli/manifest.js';
import { openEnvelope } from '../../src/movie/envelope/index.js';
import { right } from '../../test/support/index.js';
import { corpusFiles } from '../support/corpus.js';
import { command } from './command.js';
import { drawing, quarters, tone } from './files.js';

const BEEP = tone(440, 0.05);

/** The bytes of each tag of the main timeline, found without the tag codecs. */
const tagsOf = (file: Uint8Array): Buffer[] => {
  const body = Buffer.from(right(openEnvelope(file, Number.MAX_SAFE_INTEGER)).body);
  const tags = [];
  for (let at = Math.ceil((5 + 4 * (body[0]! >> 3)) / 8) + 4; at + 2 <= body.length;) {
    const short = body.readUInt16LE(at) & 63;
    const length =
      short === 63 && at + 6 <= body.length ? 6 + body.readUInt32LE(at + 2) : 2 + short;
    tags.push(body.subarray(at, (at += length)));
  }
  return tags;
};

/** A text with its first letter doubled needs no new glyph. */
const doubled = (text: string): string => text.replace(/(?<=^|>)\p{L}/u, '$&$&');

/** Edits the first file of each kind, and gives their entries. */
const editSome = (folder: string): Entry[] => {
  const { assets }: Manifest = JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8'));
  const usable = assets.filter(
    ({ file, path, warnings }) =>
      /^\d+[._]/.test(file ?? '') && /^tags\[\d+\]$/.test(path) && !warnings?.length,
  );
  const textOf = ({ file }: Entry): string => readFileSync(join(folder, file!), 'utf8');
  const first = (kind: string) => usable.find((entry) => entry.kind === kind);
  const text = usable.find(
    (entry) => entry.kind === 'text' && doubled(textOf(entry)) !== textOf(entry),
  );
  const edits = [
    [text, 'txt', text && doubled(textOf(text))],
    [first('bitmap'), 'png', quarters],
    [first('shape'), 'svg', drawing],
    [first('sound'), 'wav', BEEP],
    [first('binaryData'), 'bin', 'other data'],
  ] as const;
  return edits.flatMap(([entry, extension, content]) => {
    if (entry) writeFileSync(join(folder, entry.file!.replace(/\w+$/, extension)), content!);
    return entry ?? [];
  });
};

/** Each movie is exact if no file changed. If some did, just their tags have other bytes. */
export const everyMovie = async (wild: string, scratch: string): Promise<boolean> => {
  const [folder, output] = [join(scratch, 'assets'), join(scratch, 'patched.swf')];
  let [total, exact, local, replaced] = [0, 0, 0, 0];
  for (const { name, bytes } of corpusFiles(wild)) {
    const patched = async (): Promise<Buffer> => {
      await command('patch', join(wild, name), '--from', folder, '-o', output);
      return readFileSync(output);
    };
    total++;
    try {
      await command('extract', join(wild, name), '--all', '-o', folder);
      assert(bytes.equals(await patched()), 'it is not exact');
      exact++;
      const edited = editSome(folder).map(({ path }) => Number(/\d+/.exec(path)));
      const [before, after] = [tagsOf(bytes), tagsOf(await patched())];
      const changed = after.flatMap((tag, index) => (before[index]?.equals(tag) ? [] : index));
      assert.deepEqual([after.length, changed], [before.length, edited.sort((a, b) => a - b)]);
      local++;
      replaced += edited.length;
    } catch (thrown) {
      console.error(`${name}: ${String(thrown).slice(0, 600)}`);
    }
    rmSync(folder, { recursive: true, force: true });
  }
  console.log(`${exact} of ${total} files are identical after extract --all and patch`);
  console.log(
    `${local} of ${total} change only in the tags of the ${replaced} files that were edited`,
  );
  return local === total;
};
