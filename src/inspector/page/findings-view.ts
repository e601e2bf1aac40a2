import { counted, type Path } from '#inspector';
import { byId, messageOf } from './dom.js';
import { placeList, type Place } from './place-list.js';
import type { Jobs } from './worker.js';

/** Sets up the findings, and gives the function that asks for those of the current movie. */
export const findingsView = (jobs: Jobs, onSelect: (path: Path) => void): (() => Promise<void>) => {
  const count = byId('finding-count');
  const list = placeList<Place & { path: Path }>(byId('findings'), ({ path }) => onSelect(path));
  let round = 0;

  return async () => {
    const own = ++round;
    count.textContent = 'Checking…';
    list.show([]);
    const findings = await jobs.ask({ kind: 'validate' }).catch(messageOf);
    if (own !== round) return;
    if (typeof findings === 'string') return void (count.textContent = `Not checked: ${findings}`);
    const errors = findings.filter(({ severity }) => severity === 'error');
    const warnings = findings.filter(({ severity }) => severity !== 'error');
    count.textContent =
      findings.length === 0
        ? 'None'
        : `${counted(errors.length, 'error')}, ${counted(warnings.length, 'warning')}`;
    list.show(
      [...errors, ...warnings].map(({ code, rule, severity, path, message }) => ({
        title: rule ?? code,
        detail: message,
        severity,
        path,
      })),
    );
  };
};
