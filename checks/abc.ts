/**
 * Every block of ABC in some folders, and every method body as instructions, must come back exact.
 * The room that we work out for a body must agree with what its compiler declared.
 */
import { isLeft } from 'fp-ts/lib/Either.js';
import {
  assemble,
  decodeAbc,
  disassemble,
  encodeAbc,
  listClasses,
  type Abc,
  type DisassembledBody,
  type MethodBody,
} from '../src/abc/index.js';
import { frameSizeOf } from '../src/abc/frame-size.js';
import { hasOnlyLabels } from '../src/abc/raw-offsets.js';
import { decodeMovie, type Tag } from '../src/index.js';
import type { Bytes } from '../src/combinators/index.js';
import { corpusFiles, corpusFolder } from './support/corpus.js';

const LEAST_SHARE = 0.995;
/** Compilers may declare more than is needed, but mostly do not. */
const LEAST_EQUAL_SHARE = 0.9;
const SIZES = ['maxStack', 'localCount', 'maxScopeDepth'] as const;
/** This test of Ruffle's verifier declares too little on purpose. */
const TOO_SMALL_ON_PURPOSE = /^ruffle.avm2.verify_stack\./;

const blocks = { all: 0, read: 0 };
const bodies = { all: 0, read: 0 };
const faults: string[] = [];
const equalSizes = { maxStack: 0, localCount: 0, maxScopeDepth: 0 };
let classes = 0;
let recovered = 0;

const blocksIn = (tags: readonly Tag[]): Bytes[] =>
  tags.flatMap((tag) => ('abc' in tag ? [tag.abc] : 'tags' in tag ? blocksIn(tag.tags) : []));

const checkExact = (place: string, abc: Abc, original: Bytes): void => {
  const encoded = encodeAbc(abc);
  if (isLeft(encoded)) faults.push(`${place}: ${encoded.left.message}`);
  else if (Buffer.compare(encoded.right, original.slice()) !== 0)
    faults.push(`${place}: the bytes differ`);
};

const checkListing = (place: string, abc: Abc, body: DisassembledBody): void => {
  if (!hasOnlyLabels(body)) faults.push(`${place}: a place is a number`);
  if (body.wire && 'original' in body.wire) recovered++;
  const needed = frameSizeOf(abc, body);
  for (const size of SIZES) {
    if (needed[size] === body[size]) equalSizes[size]++;
    if (needed[size] > body[size] && !TOO_SMALL_ON_PURPOSE.test(place))
      faults.push(`${place}: ${size} is ${body[size]}, but we work out ${needed[size]}`);
  }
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
  checkListing(place, abc, disassembled.right);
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

for (const folder of [corpusFolder(), ...process.argv.slice(3)])
  for (const { name, bytes } of corpusFiles(folder)) {
    const movie = decodeMovie(bytes);
    if (!isLeft(movie)) for (const block of blocksIn(movie.right.tags)) checkBlock(name, block);
  }

for (const [what, { all, read }] of Object.entries({ blocks, bodies })) {
  console.log(`${read} of ${all} ${what} decode (${((100 * read) / all).toFixed(3)}%)`);
  if (!(read / all >= LEAST_SHARE)) faults.push(`too few ${what} decode`);
}
console.log(`${recovered} bodies are read by following their code`);
for (const size of SIZES) {
  console.log(`${size} is as declared in ${equalSizes[size]} bodies`);
  if (equalSizes[size] / bodies.read < LEAST_EQUAL_SHARE) faults.push(`${size} is often too low`);
}
console.log(`${classes} classes listed, ${faults.length} faults`);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length === 0 ? 0 : 1;
