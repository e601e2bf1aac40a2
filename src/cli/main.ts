#!/usr/bin/env node
import { run } from './program.js';

// A reader such as `head` may close the pipe before everything is written.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit();
  console.error(`swf-codec: standard output: ${error.message}`);
  process.exit(2);
});
// That nobody reads the warnings is no reason to leave files unwritten.
process.stderr.on('error', () => undefined);

await run(process.argv.slice(2));
