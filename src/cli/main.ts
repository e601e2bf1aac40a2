#!/usr/bin/env node
import { run } from './program.js';

// A reader such as `head` may close the pipe before everything is written.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') process.exit();
    if (stream === process.stdout) console.error(`swf-codec: standard output: ${error.message}`);
    process.exit(2);
  });
}

await run(process.argv.slice(2));
