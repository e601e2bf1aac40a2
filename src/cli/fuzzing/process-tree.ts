import { spawnSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';

/** Whether a child can be given a process group of its own. */
export const HAS_GROUPS = process.platform !== 'win32';

const kill = (target: number): void => {
  try {
    process.kill(target, 'SIGKILL');
  } catch {
    // It has ended already.
  }
};

/** Only Linux lists them. Elsewhere the group has to do. */
const childrenOf = (pid: number): number[] => {
  try {
    return readdirSync(`/proc/${pid}/task`).flatMap((thread) =>
      (readFileSync(`/proc/${pid}/task/${thread}/children`, 'utf8').match(/\d+/g) ?? []).map(
        Number,
      ),
    );
  } catch {
    return [];
  }
};

const withDescendants = (pid: number): number[] => [
  pid,
  ...childrenOf(pid).flatMap(withDescendants),
];

/** Ends whatever a child that has ended left running in its group. */
export const killGroup = (leader: number): void => {
  if (HAS_GROUPS) kill(-leader);
};

/** Ends a running child, its group, and those of its descendants that have left the group. */
export const killTree = (leader: number): void => {
  if (!HAS_GROUPS) return void spawnSync('taskkill', ['/pid', String(leader), '/t', '/f']);
  for (const pid of withDescendants(leader)) {
    killGroup(pid);
    kill(pid);
  }
};
