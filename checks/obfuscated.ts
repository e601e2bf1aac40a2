// Plays obfuscated movies in Ruffle, before and after harmless actions are put in front of every
// action. Both must trace the same and end on the same picture, and a control, in which the obfuscated
// scripts do nothing, must not.
//
//   npx tsx checks/obfuscated.ts WILD_DIR [SAMPLES_JSON]
//
// SAMPLES_JSON is WILD_DIR/../cases/obfuscated.json by default. Set ONLY to a part of a file's name.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import * as swf from '../src/index.js';
import { must } from './player/proof.js';
import { corpusFiles, corpusFolder } from './support/corpus.js';
import { differingShare } from './support/pictures.js';
import { withRuffle, type Playback, type PlayOptions, type Ruffle } from './support/ruffle.js';

const LEAST_EDITED = 0.9;
const SIZE = { width: 320, height: 240 };

const withHarmlessActions = swf.mapActions((action) =>
  action.type === 'Label' ? action : [swf.push('harmless'), { type: 'Pop' }, action],
);

const hasUnknown = (movie: swf.Movie, code: number): boolean =>
  swf
    .tagsOfType('Unknown')(movie)
    .some((tag) => tag.code === code);

/** Obfuscators keep code in tag 253, and sign their work with tag 255. */
const isObfuscated = (movie: swf.Movie): boolean =>
  hasUnknown(movie, 253) || (hasUnknown(movie, 255) && must(swf.recoverScripts()(movie)) !== movie);

/** Actions that trace the name and value of each member of an object. */
const listing = (object: string): swf.Action[] => {
  const get: swf.Action[] = [swf.push(object), { type: 'GetVariable' }];
  return [
    ...get,
    { type: 'Enumerate2' },
    { type: 'Label', name: 'next' },
    { type: 'PushDuplicate' },
    swf.push(null),
    { type: 'Equals2' },
    { type: 'If', target: 'done' },
    { type: 'PushDuplicate' },
    { type: 'Trace' },
    ...get,
    { type: 'StackSwap' },
    { type: 'GetMember' },
    { type: 'TypeOf' },
    { type: 'Trace' },
    { type: 'Jump', target: 'next' },
    { type: 'Label', name: 'done' },
    { type: 'Pop' },
  ];
};

/** Released games trace little, so each frame is made to list what the scripts have defined. */
const probed = (movie: swf.Movie): swf.Movie => {
  const probe = swf.doAction(swf.joinActions([listing('this'), listing('_global')]));
  const tags = movie.tags.flatMap((tag) => (tag.type === 'ShowFrame' ? [probe, tag] : tag));
  return { ...movie, compression: 'none', tags };
};

/** The control: each frame script that recovery would replace does nothing. */
const silenced = (movie: swf.Movie): swf.Movie => {
  const plain = new Set<unknown>(
    swf
      .allTags()(must(swf.recoverScripts()(movie)))
      .map(({ tag }) => tag),
  );
  return swf.mapTags((tag) =>
    (tag.type === 'DoAction' || tag.type === 'DoInitAction') && !plain.has(tag)
      ? { ...tag, actions: [] }
      : tag,
  )(movie);
};

/** Clicks across the stage, to get past a title screen and into the handlers of buttons. */
const clickAround: PlayOptions['interact'] = async (page, step) => {
  for (const y of [0.5, 0.65, 0.8, 0.9]) {
    for (const x of [0.5, 0.25, 0.75]) {
      await page.mouse.move(x * SIZE.width, y * SIZE.height);
      await step(1);
      await page.mouse.down();
      await page.mouse.up();
      await step(4);
    }
  }
  await page.mouse.move(0, 0);
  await step(20);
};

const areAlike = (a: Playback, b: Playback): boolean =>
  isDeepStrictEqual(a.trace, b.trace) && differingShare(a.picture, b.picture, 0) === 0;

const failures: string[] = [];

const checkSamples = async (ruffle: Ruffle, path: string): Promise<void> => {
  const samples: { name: string; file: string; traces?: string[] }[] = JSON.parse(
    readFileSync(path, 'utf8'),
  );
  const traceOf = async (movie: swf.Movie) =>
    (await ruffle.play(must(swf.encodeMovie(movie)))).trace;
  const secured = swf.mapActions((action) =>
    action.type === 'Push' && isDeepStrictEqual(action.values, swf.push('http://a').values)
      ? swf.push('https://a')
      : action,
  );
  for (const { name, file, traces = [] } of samples) {
    const movie = must(swf.decodeMovie(Buffer.from(file, 'hex')));
    const found = {
      harmless: await traceOf(withHarmlessActions(movie)),
      withoutWire: await traceOf(swf.withoutWire(movie)),
      // This edit changes what is traced, which also shows that the comparison can fail.
      secured: await traceOf(secured(movie)),
    };
    const changed = traces.map((line) => line.replace('http:', 'https:'));
    const holds = isDeepStrictEqual(found, {
      harmless: traces,
      withoutWire: traces,
      secured: changed,
    });
    console.log(`${holds ? 'ok  ' : 'FAIL'} ${name}`);
    if (!holds) failures.push(`${name}: ${JSON.stringify(found)}`);
  }
};

const checkGames = async (ruffle: Ruffle): Promise<void> => {
  const totals = { files: 0, edited: 0, sharplyControlled: 0 };
  const play = (file: Uint8Array) =>
    ruffle.play(file, { frames: 30, size: SIZE, interact: clickAround });
  for (const { name, bytes } of corpusFiles()) {
    if (!name.includes(process.env.ONLY ?? '')) continue;
    const decoded = must(swf.decodeMovie(bytes));
    if (!isObfuscated(decoded)) continue;
    const movie = probed(decoded);
    totals.files++;
    const edited = swf.encodeMovie(withHarmlessActions(movie));
    if (edited._tag === 'Left') {
      console.log(`refused ${name}: ${edited.left.message}`);
      continue;
    }
    totals.edited++;
    const before = await play(must(swf.encodeMovie(movie)));
    const holds = areAlike(before, await play(edited.right));
    const differs = async (control: swf.Movie) =>
      !areAlike(before, await play(must(swf.encodeMovie(control))));
    const isSharp = await differs(silenced(movie));
    if (isSharp) totals.sharplyControlled++;
    // In a few games, no obfuscated frame script runs as early as this.
    else if (!(await differs(probed(swf.mapActions(() => [])(decoded)))))
      failures.push(`${name}: no control differs`);
    console.log(`${holds ? 'ok  ' : 'FAIL'} ${name}: ${before.trace.length} lines`);
    if (!holds) failures.push(`${name} plays differently`);
  }
  console.log(totals);
  if (totals.edited === 0 || totals.edited < totals.files * LEAST_EDITED)
    failures.push('Too few files were edited.');
};

await withRuffle(async (ruffle) => {
  await checkSamples(
    ruffle,
    process.argv[3] ?? join(corpusFolder(), '..', 'cases', 'obfuscated.json'),
  );
  await checkGames(ruffle);
});
for (const failure of failures) console.error(failure);
process.exitCode = failures.length > 0 ? 1 : 0;
