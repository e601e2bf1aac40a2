// Runs one case, and fails unless it gives the answer that it should within the time allowed.
import { CASES } from './cases.js';

const SECONDS = 10;

const [expected, prepare] = CASES[process.argv[2]];
const run = prepare();
const start = performance.now();
const result = run();
const seconds = (performance.now() - start) / 1000;
const answer = result._tag === 'Right' ? 'a value' : result.left.message.slice(-90);
const megabytes = process.resourceUsage().maxRSS / 1024;
console.log(`${answer} in ${seconds.toFixed(1)} s and ${megabytes.toFixed(0)} MB`);
process.exit(expected.test(answer) && seconds < SECONDS ? 0 : 1);
