import { readdirSync } from 'node:fs';
import { afterEach, expect, it, vi } from 'vitest';
import { runJobs } from '../checks/runner/jobs.js';
import { CHECKS } from '../checks/runner/list.js';

afterEach(() => vi.restoreAllMocks());

it('lists every file of checks/, so that CI runs it', () => {
  const files = readdirSync('checks').filter((file) => file.endsWith('.ts'));
  const listed = CHECKS.filter(({ command }) => !command).map(({ name }) => `${name}.ts`);
  expect(listed).toEqual(expect.arrayContaining(files));
});

it('runs every job, the lone ones last, and names those that fail', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  const node = (name, script, alone = false) => ({
    name,
    command: [process.execPath, '-e', script],
    alone,
  });
  const failed = await runJobs([
    node('lone', 'console.error("by myself")', true),
    node('wrong', 'process.exit(3)'),
    node('killed', 'process.kill(process.pid)'),
    { name: 'absent', command: ['./no-such-program'] },
  ]);
  expect(failed.toSorted()).toEqual(['absent', 'killed', 'wrong']);
  expect(log.mock.lastCall[0]).toMatch(/== lone \(\d+ s, exit 0\)\nby myself/);
});
