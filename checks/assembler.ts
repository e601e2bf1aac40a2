// Prints, parses and assembles every script and every block of ActionScript 3 in some folders. Each must
// mean the same afterwards and give the same text again. A block is assembled twice: from nothing, and
// against itself, where its bodies must keep their bytes.
//
//   npx tsx checks/assembler.ts DIR... [EVERY]
//
// With EVERY, only one file in so many is read.
import { createHash } from 'node:crypto';
import { decodeActions, decodeMovie, encodeActions, orThrow } from 'swf-codec';
import { decodeAbc, encodeAbc } from 'swf-codec/abc';
import {
  abcFromText,
  abcToText,
  actionsFromText,
  actionsToText,
  scriptsOf,
} from 'swf-codec/assembler';
import { valueAt } from '../dist/movie/edit/paths.js';
import { scriptLister } from '../dist/movie/scripts/loose.js';
import { firstDifference, meaningOfBlock, meaningOfScript } from './assembler/meaning.js';
import { corpusFiles } from './support/corpus.js';

const LEAST_SAME_BODIES = 0.999;
const count = {
  scripts: 0,
  withIndexes: 0,
  blocks: 0,
  sameBlocks: 0,
  unreadable: 0,
  bodies: 0,
  sameBodies: 0,
  faults: 0,
};

const seen = new Set<string>();
const isNew = (content) => {
  const digest = createHash('sha256').update(content).digest('hex');
  return !seen.has(digest) && !!seen.add(digest);
};

const require = (fault: string | false | undefined, what: string) => {
  if (fault) throw new Error(`${what}: ${fault}`);
};
const sameText = (a: string, b: string) =>
  require(a !== b && firstDifference(a.split('\n'), b.split('\n')), 'the text changed');

const checkScript = (text: string, original, options) => {
  const made = orThrow(encodeActions(orThrow(actionsFromText(text, options)), options));
  const again = Array.isArray(original) ? orThrow(decodeActions(made, options)) : made;
  require(firstDifference(
    meaningOfScript(original),
    meaningOfScript(again),
  ), 'the meaning changed');
  sameText(text, orThrow(actionsToText(again, options)));
};

const sameBytes = (a, b) => Buffer.compare(a, b) === 0;
const bodyBytes = (abc, body) => orThrow(encodeAbc({ ...abcFromEmpty(abc), bodies: [body] }));
const empties = new Map();
const abcFromEmpty = ({ majorVersion, minorVersion }) => {
  const line = `version ${majorVersion}.${minorVersion}`;
  return empties.get(line) ?? empties.set(line, orThrow(abcFromText(line))).get(line);
};

const checkBlock = (bytes, abc) => {
  const text = orThrow(abcToText(abc));
  const fresh = orThrow(decodeAbc(orThrow(encodeAbc(orThrow(abcFromText(text))))));
  require(firstDifference(meaningOfBlock(abc), meaningOfBlock(fresh)), 'the meaning changed');
  const lines = (all: string) => all.split('\n').sort().join('\n');
  // Classes that no script defines may come in another order.
  sameText(lines(text), lines(orThrow(abcToText(fresh))));

  const own = orThrow(abcFromText(text, { like: abc }));
  const isSame = sameBytes(orThrow(encodeAbc(own)), bytes);
  const kept = (body, index) =>
    own.bodies[index] && sameBytes(bodyBytes(abc, body), bodyBytes(own, own.bodies[index]));
  count.bodies += abc.bodies.length;
  count.sameBodies += isSame ? abc.bodies.length : abc.bodies.filter(kept).length;
  if (isSame) count.sameBlocks++;
  else
    require(firstDifference(
      meaningOfBlock(abc),
      meaningOfBlock(own),
    ), 'against itself, the meaning changed');
  return isSame;
};

const folders = process.argv.slice(2);
const every = /^\d+$/.test(folders.at(-1) ?? '') ? Number(folders.pop()) : 1;

for (const folder of folders) {
  for (const { name, bytes } of [...corpusFiles(folder)].filter((_, at) => at % every === 0)) {
    const attempt = (where: string, check: () => void) => {
      try {
        check();
      } catch (error) {
        count.faults++;
        console.log(`${name} ${where}: ${error.message.slice(0, 700)}`);
      }
    };
    const movie = orThrow(decodeMovie(bytes));
    const [options, listOf, blocks] = [
      { version: movie.version, charset: movie.charset },
      scriptLister(movie, undefined),
      new Set(),
    ];
    for (const script of orThrow(scriptsOf()(movie))) {
      const held = valueAt(movie, script.path);
      if (script.language === 'avm2') blocks.add(held);
      else {
        attempt(script.name, () => {
          const text = orThrow(script.text());
          count.scripts++;
          if (/^\s*push .*\bconstant\(\d/m.test(text)) count.withIndexes++;
          checkScript(text, listOf(held) ?? held, options);
        });
      }
    }
    for (const { abc: data } of blocks) {
      if (!isNew(data)) continue;
      const abc = decodeAbc(data);
      count[abc._tag === 'Left' ? 'unreadable' : 'blocks']++;
      if (abc._tag === 'Right')
        attempt(
          'block',
          () => checkBlock(data, abc.right) || console.log(`${name}: a block has other bytes`),
        );
    }
  }
}

console.log(
  `${count.scripts} AVM1 scripts, of which ${count.withIndexes} show an index into a pool.`,
);
console.log(
  `${count.blocks} distinct blocks, and ${count.unreadable} that do not decode. Against itself, ${count.sameBlocks} keep every byte.`,
);
console.log(
  `${count.sameBodies} of ${count.bodies} bodies keep their bytes. ${count.faults} faults.`,
);
if (count.faults > 0 || !(count.sameBodies / count.bodies >= LEAST_SAME_BODIES))
  process.exitCode = 1;
