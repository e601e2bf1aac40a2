// A thread that takes files from a command's list until none is left.
import { parentPort, workerData } from 'node:worker_threads';
import { claim, outcomeOf, type Assignment, type Task, type TaskName } from './model.js';

const MODULES: Record<TaskName, () => Promise<{ task: Task<never, never, unknown> }>> = {
  check: () => import('../commands/check.js'),
  extract: () => import('../commands/extract.js'),
  grep: () => import('../commands/grep.js'),
  render: () => import('../commands/render.js'),
};

const assignment: Assignment = workerData;
const { task } = await MODULES[assignment.name]();
const work = await task(assignment.flags as never);
for (let index; (index = claim(assignment)) !== undefined;) {
  const item = assignment.items[index] as never;
  parentPort!.postMessage(await outcomeOf(index, () => work(item)));
}
