import type { Case } from '../../fuzz/loop/model.js';
import { search } from '../../fuzz/loop/search.js';
import { EXIT_FOUND } from '../errors.js';
import { startProgress } from '../progress.js';
import { formatCount, formatCounted, print, printError, printJson, styled } from '../terminal.js';
import type { CaseFlags } from './case-options.js';
import { detailsOf, type Finding } from './findings.js';
import { checkWritable } from './new-files.js';
import { openSource } from './source.js';
import { stopAfter } from './stopping.js';
import { openTarget } from './target.js';
import { isFailure, startTriage } from './triage.js';
import type { Outcome, Verdict } from './verdict.js';

/** The options of `fuzz`. Times are in seconds. */
export interface FuzzFlags extends CaseFlags {
  readonly count?: number;
  readonly time?: number;
  readonly timeout: number;
  readonly persistent?: boolean;
  readonly startTimeout: number;
  readonly compare?: boolean;
  readonly shrinkTime: number;
  readonly refusalCodes?: readonly number[];
  readonly jobs: number;
  readonly output: string;
  readonly json?: boolean;
}

/** Misreads are counted only in a run that looks for them. */
type Totals = Record<Exclude<Outcome, 'misread'>, number> & { misread?: number };

const DEFAULT_COUNT = 1000;
const LOG_INTERVAL_MS = 10_000;

const filesIn = (totals: Totals): number => Object.values(totals).reduce((sum, n) => sum + n);

const totalsText = (totals: Totals): string =>
  `${formatCounted(filesIn(totals), 'file')}: ${formatCount(totals.accepted)} accepted, ` +
  `${formatCount(totals.refusal)} refused, ${formatCount(totals.crash)} crashed, ` +
  `${formatCount(totals.hang)} hung` +
  (totals.misread === undefined ? '' : `, ${formatCount(totals.misread)} misread`);

/** A line that is redrawn on a terminal; in a log, a new line now and then. */
const startStatus = (): ReturnType<typeof startProgress> => {
  if (process.stderr.isTTY) return startProgress();
  let loggedAt = performance.now();
  const show = (text: string): void => {
    if (performance.now() - loggedAt < LOG_INTERVAL_MS) return;
    loggedAt = performance.now();
    process.stderr.write(`${text}\n`);
  };
  return { show, clear: () => undefined };
};

const printFinding = (finding: Finding): void => {
  print([styled('red', finding.outcome), `: ${finding.summary}`]);
  for (const line of detailsOf(finding)) print(`  ${line}`);
};

const printSummary = (totals: Totals, findings: readonly Finding[]): void => {
  print(totalsText(totals));
  if (findings.length === 0) return print([styled('green', 'No failures')]);
  print([styled('red', `${formatCounted(findings.length, 'kind')} of failure:`)]);
  for (const { occurrences, file, summary } of findings) {
    print(`${formatCount(occurrences).padStart(7)}  ${file}  ${summary}`);
  }
};

/** Runs a program on the files of a seed, and keeps the smallest file for each way it fails. */
export const runCampaign = async (words: readonly string[], flags: FuzzFlags): Promise<void> => {
  const { mode, jobs, time, refusalCodes, output: folder, json } = flags;
  const { persistent = false, compare = false } = flags;
  await checkWritable(folder);
  const source = await openSource(flags);
  const { seed, cases } = source;
  const { abort, exitCode } = stopAfter(time);
  const target = openTarget({
    words,
    persistent,
    compare,
    timeoutMs: flags.timeout * 1000,
    startTimeoutMs: flags.startTimeout * 1000,
    refusalCodes,
    abort,
    source,
  });
  const totals: Totals = { accepted: 0, refusal: 0, crash: 0, hang: 0 };
  if (persistent || compare) totals.misread = 0;
  const status = startStatus();
  const triage = startTriage({
    folder,
    words,
    persistent,
    source,
    target,
    abort,
    shrinkTimeMs: flags.shrinkTime * 1000,
    onSmaller: ({ file: { bytes }, failure }) =>
      status.show(`shrinking a ${failure.outcome}: ${formatCounted(bytes.length, 'byte')}`),
  });

  const judge = async (file: Case): Promise<Verdict | undefined> => {
    const verdict = await target.run(file);
    if (verdict === undefined) return undefined;
    totals[verdict.outcome] = (totals[verdict.outcome] ?? 0) + 1;
    const kinds = formatCounted(triage.findings().length, 'kind');
    status.show(`${totalsText(totals)}; ${kinds} of failure`);
    return isFailure(verdict, file) ? verdict : undefined;
  };

  if (!json) print(`Fuzzing with ${mode} files, seed ${seed}`);
  const count = flags.count ?? (time === undefined ? DEFAULT_COUNT : Infinity);
  const hits = search(cases, { seed, count, jobs, judge, shouldStop: () => abort.aborted });
  try {
    for await (const hit of hits) {
      const finding = await triage.add(hit);
      if (finding === undefined) continue;
      // Set now, since a closed pipe ends the command at its next line of output.
      process.exitCode = EXIT_FOUND;
      status.clear();
      if (!json) printFinding(finding);
    }
  } finally {
    status.clear();
    await target.close();
  }

  const findings = triage.findings();
  if (json) await printJson({ seed, mode, totals, findings });
  else printSummary(totals, findings);
  if (totals.accepted === 0 && !totals.misread && filesIn(totals) > 0) {
    printError('the program accepted no file; check that the command works on a good one');
  } else if (compare && totals.accepted > 0 && !target.hasCompared()) {
    const cause = mode === 'broken' ? 'broken files have no right reading' : 'no JSON was printed';
    printError(`nothing was compared: ${cause}`);
  }
  process.exitCode = exitCode() ?? (findings.length > 0 ? EXIT_FOUND : 0);
};
