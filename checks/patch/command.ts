import { mock } from 'node:test';
import { run } from '../../dist/cli/program.js';

/** Runs the built command in this process, which saves starting a thousand. Throws on exit code 2. */
export const command = async (...words: string[]): Promise<void> => {
  let said = '';
  const hear = (text: string): boolean => {
    said += text;
    return true;
  };
  for (const stream of [process.stdout, process.stderr]) mock.method(stream, 'write', hear);
  await run(words).finally(() => mock.reset());
  const status = process.exitCode;
  process.exitCode = undefined;
  if (status === 2)
    throw new Error(
      said
        .split('\n')
        .filter((line) => !line.includes('warning:'))
        .join('\n'),
    );
};
