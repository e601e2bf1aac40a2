// npm run bench -- CORPUS_FOLDER [PART...]
import { cpus } from 'node:os';
import { assembler } from './assembler.js';
import { custom } from './custom.js';
import { render } from './render.js';
import * as scale from './scale.js';
import * as speed from './speed.js';

const { graphics, avm1, others } = speed;
const parts = { graphics, avm1, others, custom, render, assembler, ...scale };
const [folder, ...chosen] = process.argv.slice(2);

if (folder === undefined || chosen.some((name) => !(name in parts))) {
  console.error(`Usage: npm run bench -- CORPUS_FOLDER [${Object.keys(parts).join('|')}]...`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of chosen.length > 0 ? chosen : Object.keys(parts)) parts[name](folder);
