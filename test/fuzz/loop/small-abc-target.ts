// The parser of ActionScript 3 as a persistent program. Its argument is the fault to switch on.
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { parseAbc } from './small-abc-parser.js';
import { Refusal } from './small-parser.js';

for await (const path of createInterface({ input: process.stdin })) {
  try {
    console.log('ok', JSON.stringify(parseAbc(readFileSync(path), process.argv[2])));
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    console.log('refused', thrown.message);
  }
}
