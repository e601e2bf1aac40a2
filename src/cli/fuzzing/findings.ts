import { isAbsolute, join, sep } from 'node:path';
import type { Shrunk } from '../../fuzz/loop/shrink.js';
import { formatCounted, printable } from '../terminal.js';
import { invocationOf, persistentShellLine, shellLine } from './command-line.js';
import { openFolder, writeNew } from './new-files.js';
import type { Source } from './source.js';
import type { Verdict } from './verdict.js';

/** One kind of failure, with its smallest file. */
export interface Finding {
  readonly outcome: Verdict['outcome'];
  readonly summary: string;
  readonly file: string;
  readonly size: number;
  /** False if time ran out before it was as small as it gets. */
  readonly fullyShrunk: boolean;
  readonly fault: string | undefined;
  /** For a misread, the field that was read wrongly. */
  readonly path: string | undefined;
  /** For a persistent program, whether a fresh process failed on the file too. */
  readonly confirmed: boolean | undefined;
  readonly replay: string;
  /** How many of the files tried failed in this way. */
  occurrences: number;
}

/** Where a finding goes, and what it says of the run. */
export interface Keeping {
  readonly folder: string;
  readonly words: readonly string[];
  readonly persistent: boolean;
  readonly source: Source;
  readonly confirmed: Finding['confirmed'];
  /** The number of the file that first showed it. */
  readonly index: number;
}

const freeStem = async (folder: string, outcome: string): Promise<string> => {
  const taken = new Set([...(await openFolder(folder))].map((name) => name.split('.')[0]));
  let number = 1;
  while (taken.has(`${outcome}-${number}`)) number++;
  const stem = join(folder, `${outcome}-${number}`);
  // The program must not take the name for an option.
  return !isAbsolute(stem) && stem.startsWith('-') ? `.${sep}${stem}` : stem;
};

const UNCONFIRMED = 'not confirmed in a fresh process, so earlier files may be the cause';

/** The lines that tell of a finding, below its summary. */
export const detailsOf = ({
  file,
  size,
  fullyShrunk,
  fault,
  confirmed,
  replay,
}: Finding): string[] => [
  `file:   ${file}, ${formatCounted(size, 'byte')}${fullyShrunk ? '' : ' (not fully shrunk)'}`,
  ...(fault === undefined ? [] : [`fault:  ${fault}`]),
  ...(confirmed === false ? [`note:   ${UNCONFIRMED}`] : []),
  `replay: ${replay}`,
];

/** Writes the file, its JSON and a report, under a name that nothing in the folder has. */
export const keep = async (
  { file: { bytes, movie, fault }, failure, complete }: Shrunk<Verdict>,
  { folder, words, persistent, source, index, confirmed }: Keeping,
): Promise<Finding> => {
  const stem = await freeStem(folder, failure.outcome);
  const paths = { swf: `${stem}.swf`, json: fault ? `${stem}.intact.json` : `${stem}.json` };
  const finding: Finding = {
    outcome: failure.outcome,
    summary: failure.summary,
    file: paths.swf,
    size: bytes.length,
    fullyShrunk: complete,
    fault: fault?.message,
    path: failure.path,
    confirmed,
    replay: persistent ? persistentShellLine(words, paths) : shellLine(invocationOf(words, paths)),
    occurrences: 1,
  };
  await writeNew(paths.swf, bytes);
  await writeNew(paths.json, source.jsonOf(movie));
  const broken = fault && source.decoded(bytes);
  if (broken) await writeNew(`${stem}.json`, source.jsonOf(broken));
  if (failure.printed) await writeNew(`${stem}.read.json`, `${failure.printed}\n`);
  const report = [
    `${finding.outcome}: ${finding.summary}`,
    ...detailsOf(finding),
    `found:  in file ${index} of seed ${source.seed}`,
    '',
    ...failure.stderr.replaceAll('\t', '    ').split(/\r?\n/),
  ];
  await writeNew(`${stem}.txt`, report.map(printable).join('\n'));
  return finding;
};
