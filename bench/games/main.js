// node bench/games/main.js WILD_FOLDER [PART...] [--revision REVISION] [--rounds COUNT]
// Real games, each opened once in a fresh process, beside the build of a git revision.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { FIRST_RELEASE, builtRevision } from '../../checks/support/revision.js';
import { commands } from './commands.js';
import { headroom } from './headroom.js';
import { library } from './library.js';

const PARTS = { library, commands, headroom };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    revision: { type: 'string', default: FIRST_RELEASE },
    rounds: { type: 'string', default: '9' },
  },
});
const [wild, ...chosen] = positionals;
const rounds = Number(values.rounds);
if (!wild || chosen.some((name) => !(name in PARTS)) || !Number.isInteger(rounds) || rounds < 1) {
  const parts = Object.keys(PARTS).join('|');
  console.error(
    `Usage: node bench/games/main.js WILD_FOLDER [${parts}]... [--revision REVISION] [--rounds COUNT]`,
  );
  process.exit(2);
}

const games = readdirSync(join(wild, 'games'), { recursive: true })
  .filter((name) => name.endsWith('.swf'))
  .sort()
  .map((name) => join(wild, 'games', name));
const setting = { games, rounds, revision: values.revision, then: builtRevision(values.revision) };

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of chosen.length > 0 ? chosen : Object.keys(PARTS)) PARTS[name](setting);
