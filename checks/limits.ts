// Hostile input ends within seconds, in a process capped at 1 GB of heap. It runs the build.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { CASES } from './limits/cases.js';

const HEAP_MB = 1024;
const TIME_LIMIT_MS = 60_000;

const script = fileURLToPath(new URL('limits/run.js', import.meta.url));
let failed = 0;
for (const name of Object.keys(CASES)) {
  const { status, stdout, stderr, signal } = spawnSync(
    process.execPath,
    [`--max-old-space-size=${HEAP_MB}`, script, name],
    {
      encoding: 'utf8',
      timeout: TIME_LIMIT_MS,
    },
  );
  if (status !== 0) failed++;
  console.log(
    `${status === 0 ? 'ok  ' : 'FAIL'} ${name}: ${stdout.trim() || (signal ?? stderr.slice(0, 400))}`,
  );
}
process.exit(failed === 0 ? 0 : 1);
