import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeMovie } from 'swf-codec';
import { decodeAbc, encodeAbc } from 'swf-codec/abc';
import { abcFromText, abcToText, actionsFromText } from 'swf-codec/assembler';
import { medians, printTable, right } from './support.js';

const timed = (work) => {
  const start = performance.now();
  return [work(), (performance.now() - start) / 1000];
};

const inBlock = (lines) => `script {\ninitializer () {\n${lines}`;

/** Texts of about `count` lines that end in an error. */
const DAMAGED = [
  ['instructions', abcFromText, (count) => inBlock('pushstring "a"\n'.repeat(count))],
  [
    'labels',
    abcFromText,
    (count) =>
      `${inBlock(Array.from({ length: count }, (_, at) => `L${at}: jump L${at + 1}\n`).join(''))}}}`,
  ],
  ['scripts', abcFromText, (count) => `${'script {\ninitializer ()\n}\n'.repeat(count / 4)}}`],
  ['one open string', abcFromText, (count) => inBlock(`pushstring "${'a\\n'.repeat(count * 4)}`)],
  [
    'AVM1 pools and jumps',
    actionsFromText,
    (count) =>
      Array.from(
        { length: count / 4 },
        (_, at) => `L${at}: constantpool\npush "${at}"\nif L0\n`,
      ).join(''),
  ],
];

/** The first run in this process, from bytes to text and back; and how the time for bad text grows. */
export const assembler = (folder) => {
  const { tags } = right(decodeMovie(readFileSync(join(folder, 'jpexs/flex/TestFlex.swf'))));
  const blocks = tags.flatMap((tag) => (tag.abc ? [tag.abc] : []));
  const [texts, printing] = timed(() =>
    blocks.map((block) => right(abcToText(right(decodeAbc(block))))),
  );
  const assembleAll = (likeOf) =>
    timed(() =>
      texts.map((text, at) => right(encodeAbc(right(abcFromText(text, { like: likeOf(at) }))))),
    )[1];
  const [against, fresh] = [
    assembleAll((at) => right(decodeAbc(blocks[at]))),
    assembleAll(() => undefined),
  ];
  const lines = texts.join('').split('\n').length;
  printTable(
    `TestFlex.swf, ${lines} lines, once`,
    ['Work', 'Seconds'],
    [
      ['Disassembling', printing],
      ['Assembling against its own blocks', against],
      ['Assembling from nothing', fresh],
    ],
  );
  const rows = DAMAGED.map(([name, read, make]) => {
    const [small, large] = medians(...[10_000, 100_000].map(make).map((text) => () => read(text)));
    return [name, large / small];
  });
  printTable('Ten times the damaged text', ['Of', 'Times as long'], rows);
};
