/** A folder of real movies, by the environment variable that names it. */
export type Folder = 'CORPUS' | 'WILD';

/** One thing that `npm run check` can run. */
export interface Check {
  readonly name: string;
  /** What must hold, in one line. */
  readonly claim: string;
  /** The program and its first arguments: by default, `checks/NAME.ts` under tsx. */
  readonly command?: readonly string[];
  /** The folders that it is given next. */
  readonly folders?: readonly Folder[];
  /** Its last arguments, unless the command line gives others. */
  readonly usual?: readonly string[];
  /** It measures time or rebuilds dist/, so nothing else may run beside it. */
  readonly alone?: boolean;
}

const corpus = { folders: ['CORPUS'] } as const;
const wild = { folders: ['WILD'] } as const;
const both = { folders: ['CORPUS', 'WILD'] } as const;

const check = (name: string, claim: string, more?: Partial<Check>): Check => ({
  name,
  claim,
  ...more,
});

/** Every check. The longest come first, so that both cores finish together. */
export const CHECKS: readonly Check[] = [
  check('closure', 'random compositions of combinators keep the laws', { usual: ['20000'] }),
  check('obfuscated', 'edited obfuscated movies play as before', wild),
  check('edits-player', 'movies look the same after edits of characters', wild),
  check('render-sprites', "pictures of real sprites match Ruffle's", wild),
  check('generated-movies', 'generated movies play without an error'),
  check('patch', 'extract and patch work on production files', wild),
  check('render-wild', 'every production file renders', { ...wild, usual: ['10'] }),
  check('reach', 'the generator makes each form that real files have', both),
  check('first-release', "the first release's programs and JSON still work", both),
  check('player', 'drawn movies show, trace and sound as meant', corpus),
  check('differential', 'fields equal those of swf-parser and avm1-parser', corpus),
  check('corpus', 'real files are typed, and their values carry them', corpus),
  check('abc', 'ActionScript 3 bytecode comes back exact', both),
  check('media-svg', 'shapes from SVG files look like the files', wild),
  check('media-fonts', 'fonts and texts agree with other programs', wild),
  check('media-sounds', 'sound and video agree with ffmpeg and sox', both),
  check('media-images', 'images agree with other decoders', wild),
  check('assembler', 'bytecode survives being text', { ...both, usual: ['8'] }),
  check('assembler-player', 'reassembled movies trace the same', { ...corpus, usual: ['25'] }),
  check('programs', 'generated programs trace what we computed'),
  check('generated-abc', "Ruffle's verifier accepts generated ActionScript 3"),
  check('abc-player', 'patched ActionScript 3 behaves as patched', both),
  check('edits', 'edits touch only what they are asked to', corpus),
  check('validate', 'validate raises few false alarms', both),
  check('inspector', "the inspector's page works in Chromium"),
  check('assets-corpus', 'every extracted asset opens in Chromium', corpus),
  check('assets-shapes', "SVGs of real shapes match Ruffle's pictures", corpus),
  check('render-pictures', "frames match the pictures of Ruffle's tests", corpus),
  check('json', 'real files survive being JSON', corpus),
  check('wild', 'production files come back exact', wild),
  check('scaleform', 'GFX and CFX files are typed, exact and safe to edit', both),
  check('self-fuzz', 'broken files never make us throw or hang', { ...corpus, usual: ['20000'] }),
  check('round-trip', '`swf-codec check` passes the corpus', {
    ...corpus,
    command: ['node', 'dist/cli/main.js', 'check'],
  }),
  check('guided-fuzzing', 'the example of fuzzing with coverage runs', {
    command: ['tsx', 'examples/fuzz-with-coverage.ts'],
    usual: ['100'],
  }),
  check('browser', 'the core bundles small and runs without eval'),
  check('render-browser', 'the renderer gives the same files in Chromium'),
  check('docs', 'the API reference builds with no broken link', { command: ['typedoc'] }),
  check('messages', 'compile errors name their causes'),
  check('api', 'the reports in api/ are current', {
    command: ['tsx', 'scripts/api-report.ts', '--check'],
  }),
  check('comments', 'every public name and field has a comment to hover'),
  check('tables', 'the generated pages of docs/reference are current', {
    command: ['tsx', 'scripts/write-tables.ts', '--check'],
  }),
  check('start', '`npm start` runs', { command: ['npm', 'start', '--'], alone: true }),
  check('limits', 'hostile input ends within seconds, in 1 GB', { alone: true }),
  check('games', 'the benchmark of games runs, and 30 MB of glyphs and shapes open', {
    ...wild,
    command: ['node', 'bench/games/main.js'],
    usual: ['--rounds', '1'],
    alone: true,
  }),
  check('package', 'the package works when installed elsewhere', { alone: true }),
];
