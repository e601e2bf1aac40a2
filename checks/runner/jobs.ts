import { spawn } from 'node:child_process';

/** A command to run, under the name of its check. */
export interface Job {
  readonly name: string;
  readonly command: readonly string[];
  readonly alone?: boolean | undefined;
}

const AT_ONCE = 2;

/** Whether a job succeeds. Its output is held back until it ends, unless it is `live`. */
const passes = async ({ name, command }: Job, live: boolean): Promise<boolean> => {
  const started = performance.now();
  const child = spawn(command[0]!, command.slice(1), {
    stdio: live ? 'inherit' : ['ignore', 'pipe', 'pipe'],
  });
  const said: Buffer[] = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (part) => said.push(part));
  const ending = await new Promise<string>((resolve) => {
    child.on('error', (error) => resolve(error.message));
    child.on('close', (status, signal) => resolve(signal ?? `exit ${status}`));
  });
  const seconds = Math.round((performance.now() - started) / 1000);
  console.log(`\n== ${name} (${seconds} s, ${ending})\n${Buffer.concat(said)}`.trimEnd());
  return ending === 'exit 0';
};

/** Runs jobs two at a time in their order, then those that run alone. It names those that failed. */
export const runJobs = async (jobs: readonly Job[]): Promise<string[]> => {
  const failed: string[] = [];
  const work = async (queue: Job[]): Promise<void> => {
    for (let job = queue.shift(); job; job = queue.shift())
      if (!(await passes(job, jobs.length === 1))) failed.push(job.name);
  };
  const shared = jobs.filter(({ alone }) => !alone);
  await Promise.all(Array.from({ length: AT_ONCE }, () => work(shared)));
  await work(jobs.filter(({ alone }) => alone));
  return failed;
};
