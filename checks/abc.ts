/** Every block of ABC in a corpus, and every method body as instructions, must come back exact. */
import { isLeft } from 'fp-ts/lib/Either.js';
import {
  assemble,
  decodeAbc,
  disassemble,
  encodeAbc,
  listClasses,
  type Abc,
  type MethodBody,
} from '../src/abc/index.js';
import { decodeMovie, type Tag } from '../src/index.js';
import type { Bytes } from '../src/combinators/index.js';
import { corpusFiles } from './support/corpus.js';

const LEAST_SHARE = 0.995;

const blocks = { all: 0, read: 0 };
const bodies = { all: 0, read: 0 };
const faults: string[] = [];
let classes = 0;

const blocksIn = (tags: readonly Tag[]): Bytes[] =>
  tags.flatMap((tag) => ('abc' in tag ? [tag.abc] : 'tags' in tag ? blocksIn(tag.tags) : []));

const checkExact = (place: string, abc: Abc, original: Bytes): void => {
  const encoded = encodeAbc(abc);
  if (isLeft(encoded)) faults.push(`${place}: ${encoded.left.message}`);
  else if (Buffer.compare(encoded.right, original.slice()) !== 0)
    faults.push(`${place}: the bytes differ`);
};

const throughInstructions = (name: string, abc: Abc, body: MethodBody): MethodBody => {
  const place = `${name}, method ${body.method}`;
  const disassembled = disassemble(abc)(body);
  bodies.all++;
  if (isLeft(disassembled)) {
    console.log(`stays bytes: ${place}: ${disassembled.left.message}`);
    return body;
  }
  bodies.read++;
  const assembled = assemble(abc)(disassembled.right);
  if (!isLeft(assembled)) return assembled.right;
  faults.push(`${place}: ${assembled.left.message}`);
  return body;
};

const checkBlock = (name: string, block: Bytes): void => {
  const decoded = decodeAbc(block);
  blocks.all++;
  if (isLeft(decoded)) return console.log(`does not decode: ${name}: ${decoded.left.message}`);
  const abc = decoded.right;
  blocks.read++;
  classes += listClasses(abc).length;
  checkExact(name, abc, block);
  const rebuilt = abc.bodies.map((body) => throughInstructions(name, abc, body));
  checkExact(`${name}, through instructions`, { ...abc, bodies: rebuilt }, block);
};

for (const { name, bytes } of corpusFiles()) {
  const movie = decodeMovie(bytes);
  if (!isLeft(movie)) for (const block of blocksIn(movie.right.tags)) checkBlock(name, block);
}

for (const [what, { all, read }] of Object.entries({ blocks, bodies })) {
  console.log(`${read} of ${all} ${what} decode (${((100 * read) / all).toFixed(3)}%)`);
  if (!(read / all >= LEAST_SHARE)) faults.push(`too few ${what} decode`);
}
console.log(`${classes} classes listed, ${faults.length} faults`);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length === 0 ? 0 : 1;
