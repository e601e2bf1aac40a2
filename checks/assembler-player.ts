// Plays corpus movies in Ruffle, and again with every script and block assembled from its text alone.
// They must trace the same. Then a method and a script are patched through their text.
//
//   npx tsx checks/assembler-player.ts CORPUS [MOVIES]
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { decodeMovie, encodeMovie, orThrow, recoverScripts } from 'swf-codec';
import { decodeAbc, encodeAbc } from 'swf-codec/abc';
import {
  abcFromText,
  abcToText,
  actionsFromText,
  replaceScripts,
  scriptsOf,
} from 'swf-codec/assembler';
import { valueAt, withValueAt } from '../dist/movie/edit/paths.js';
import { corpusFiles, corpusFolder } from './support/corpus.js';
import { withRuffle } from './support/ruffle.js';

const wanted = Number(process.argv[3] ?? 200);
const FOLDERS = { avm1: 'ruffle/avm1/', avm2: 'ruffle/avm2/' };
const LEAST_LINES = 3;
/** A movie that reads its own size or bytes rightly traces something else once it is rebuilt. */
const READS_ITSELF = /getBytes(Total|Loaded)|bytes(Total|Loaded)|loaderInfo/i;

/** These trace a verifier's message, which tells how large a pool is. */
const TELLS_POOL_SIZE = /^cpool_index_invalid/;

const rebuilt = (original) => {
  let movie = orThrow(recoverScripts()(original));
  const blocks = new Set<string>();
  for (const { language, path, text } of orThrow(scriptsOf()(movie))) {
    if (language === 'avm1')
      movie = withValueAt(movie, path, orThrow(actionsFromText(orThrow(text()), movie)));
    else if (!blocks.has(String(path))) {
      blocks.add(String(path));
      const whole = orThrow(abcToText(orThrow(decodeAbc(valueAt(movie, path).abc))));
      movie = withValueAt(movie, [...path, 'abc'], orThrow(encodeAbc(orThrow(abcFromText(whole)))));
    }
  }
  return movie;
};

const fileOf = (movie) => orThrow(encodeMovie({ ...movie, compression: 'none' }));

await withRuffle(async (ruffle) => {
  const traceOf = (movie) =>
    ruffle
      .play(fileOf(movie), { frames: 2, timeout: 20_000, size: { width: 16, height: 16 } })
      .then(
        ({ trace }) => trace,
        () => [],
      );

  for (const [language, folder] of Object.entries(FOLDERS)) {
    const files = [...corpusFiles(join(corpusFolder(), folder))].filter(
      ({ bytes }) => bytes.length < 20_000,
    );
    // One file in every few comes first, so that the sample spans the whole folder.
    const stride = Math.max(Math.floor(files.length / wanted / 1.3), 1);
    const order = files
      .map((file, at) => ({ ...file, turn: at % stride }))
      .sort((a, b) => a.turn - b.turn);
    const count = { played: 0, same: 0, otherBytes: 0 };
    for (const { name, bytes } of order) {
      if (count.played >= wanted) break;
      if (TELLS_POOL_SIZE.test(name)) continue;
      const movie = orThrow(decodeMovie(bytes));
      const scripts = orThrow(scriptsOf()(movie));
      if (
        !scripts.some((script) => script.language === language) ||
        scripts.some(({ text }) => READS_ITSELF.test(orThrow(text())))
      )
        continue;
      const [before, again] = [await traceOf(movie), rebuilt(movie)];
      if (before.length < LEAST_LINES) continue;
      const after = await traceOf(again);
      const isSame = isDeepStrictEqual(before, after);
      // Some movies trace differently on each run: the order of a Dictionary depends on addresses.
      if (!isSame && !isDeepStrictEqual(before, await traceOf(movie))) {
        console.log(`${folder}${name} differs from itself, and is not counted.`);
        continue;
      }
      count.played++;
      if (isSame) count.same++;
      else {
        const at = before.findIndex((line, index) => line !== after[index]);
        console.log(
          `${folder}${name}: line ${at + 1} was ${JSON.stringify(before[at])}, and is ${JSON.stringify(after[at])}`,
        );
      }
      if (Buffer.compare(fileOf(movie), fileOf(again)) !== 0) count.otherBytes++;
    }
    console.log(
      `${language}: ${count.same} of ${count.played} rebuilt movies trace the same; ${count.otherBytes} have other bytes.`,
    );
    if (count.played < wanted || count.same < count.played) process.exitCode = 1;
  }

  /** Changes the script that has `marker`. It must then trace one line more, and nothing else may change. */
  const patch = async (name: string, marker: string, change: (text: string) => string) => {
    const movie = orThrow(decodeMovie(readFileSync(join(corpusFolder(), name))));
    const script = orThrow(scriptsOf()(movie)).find(({ text }) => orThrow(text()).includes(marker));
    const patched = orThrow(
      replaceScripts([{ name: script.name, text: change(orThrow(script.text())) }])(movie),
    );
    const [before, after] = [await traceOf(movie), await traceOf(patched)];
    assert(before.length >= LEAST_LINES && !before.includes('é 42'));
    assert.deepEqual(
      after.filter((line) => line !== 'é 42'),
      before,
    );
    assert.equal(after.length, before.length + 1);
  };
  const NEW_CLASS = `
    class added::Answer extends Object, sealed {
      constructor () {
        returnvoid
      }
      static constructor () {
        returnvoid
      }
      static method of (int, int = 7): String {
        newfunction times
        pushnull
        getlocal1
        getlocal2
        call 2
        pushstring "é "
        swap
        add
        returnvalue
        function times (int, int) {
          getlocal1
          getlocal2
          multiply
          returnvalue
        }
      }
    }
    script {
      initializer () {
        getlocal0
        pushscope
        getlocal0
        getlex Object
        dup
        pushscope
        newclass added::Answer
        popscope
        initproperty added::Answer
        returnvoid
      }
      class added::Answer
    }`;
  const CALL =
    'findpropstrict trace\ngetlex added.Answer\npushbyte 6\ncallproperty of, 1\ncallpropvoid trace, 1\n';
  await patch(
    'ruffle/avm2/control_flow_bool.swf',
    '"if (true)"',
    (text) => text.replace(/pushstring "if \(true\)"/, `${CALL}$&`) + NEW_CLASS,
  );
  console.log('A patched method calls a new class, and traces its result.');
  await patch('ruffle/avm1/array_concat.swf', 'trace', (text) =>
    text.replace(/^trace$/m, 'push "é ", 6, 7\nmultiply\nadd2\ntrace\ntrace'),
  );
  console.log('A patched AVM1 script traces its new result.');
});
