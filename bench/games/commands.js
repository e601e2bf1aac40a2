import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { encode as encodePng } from 'fast-png';
import { createMovie, decodeMovie, encodeMovie } from 'swf-codec';
import { inTurns, printTable, withFolder } from '../support.js';
import { median, right } from '../timing.js';
import { largestFirst, sideBySide, sideBySideHead } from './support.js';

/** So many games are patched for each kind of edit. */
const PATCHED = 3;

const REZIP = `const { readFileSync, writeFileSync } = require('node:fs');
  const { deflateSync, inflateSync } = require('node:zlib');
  writeFileSync(process.argv[2], deflateSync(inflateSync(readFileSync(process.argv[1]).subarray(8))));`;

/** Makes a function that gives the milliseconds of one run of Node. */
const node =
  (...inputs) =>
  () => {
    const start = performance.now();
    execFileSync(process.execPath, inputs, { stdio: 'pipe' });
    return performance.now() - start;
  };

const command = (build, ...inputs) => node(join(build, 'dist/cli/main.js'), ...inputs);

const startUp = ({ rounds, revision, then }, folder) => {
  const path = join(folder, 'empty.swf');
  writeFileSync(path, right(encodeMovie(createMovie({}))));
  const [bare, ...builds] = inTurns(
    rounds * 4,
    node('-e', ''),
    command('.', 'info', path),
    command(then, 'info', path),
  );
  const added = builds.map((times) => times.map((time) => time - median(bare)));
  printTable("What `swf-codec info` adds to Node's start", sideBySideHead(revision), [
    sideBySide(...added),
  ]);
};

/** For each kind of edit: the type of the tag that it replaces, and the name and bytes of the new file. */
const EDITS = {
  bitmap: {
    type: 'DefineBitsLossless2',
    file: ({ width, height }) => [
      'new.png',
      encodePng({ width, height, data: new Uint8Array(width * height * 4).fill(200) }),
    ],
  },
  text: { type: 'DefineEditText', file: () => ['new.txt', '0'] },
};

/** The largest zlib games that have a tag of some type, and that tag. Obfuscated ones take a flag. */
const gamesWith = (games, type) => {
  const found = [];
  for (const path of largestFirst(games)) {
    const { compression, jumpDigests, tags } = right(decodeMovie(readFileSync(path)));
    const tag = tags.find((candidate) => candidate.type === type);
    if (tag && compression === 'zlib' && !jumpDigests && found.push([path, tag]) === PATCHED) break;
  }
  return found;
};

const patching = ({ games, rounds, revision, then }, folder) => {
  const output = join(folder, 'out.swf');
  const rows = Object.entries(EDITS).flatMap(([kind, { type, file }]) =>
    gamesWith(games, type).map(([path, tag]) => {
      const [name, content] = file(tag);
      writeFileSync(join(folder, name), content);
      const [now, before, least] = inTurns(
        rounds,
        command('.', 'patch', path, `${tag.id}=${join(folder, name)}`, '-o', output),
        command(then, 'convert', path, '--compression', 'zlib', '-o', output),
        node('-e', REZIP, path, output),
      );
      const game = basename(basename(path) === 'main.swf' ? dirname(path) : path, '.swf');
      return [`${kind}, ${game}`, ...sideBySide(now, before), median(least)];
    }),
  );
  printTable(
    `\`swf-codec patch\`, beside \`convert\` in ${revision}`,
    ['Edit', ...sideBySideHead(revision), 'Inflate and deflate, ms'],
    rows,
  );
};

/** The command line, from Node's start to its exit. */
export const commands = (setting) =>
  withFolder((folder) => {
    startUp(setting, folder);
    patching(setting, folder);
  });
