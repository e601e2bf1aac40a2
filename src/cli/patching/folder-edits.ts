// The edits in a folder that `extract` wrote.
import { join, resolve } from 'node:path';
import type { Library } from '../../media/extract/library.js';
import { CliError } from '../errors.js';
import { MANIFEST } from '../folder.js';
import { inputName } from '../input.js';
import { digestOf } from '../manifest.js';
import { formatCount, formatCounted } from '../terminal.js';
import { STREAM_KEY } from './arguments.js';
import { checked, editKindOf, targetName, type Edit, type Findings, type Target } from './edit.js';
import { compareWithMovie } from './first-format.js';
import { isImportable, readInside, sortFiles, type Slot } from './folder-files.js';
import { readHistory, type History, type StoredManifest } from './records.js';

const STRAYS_NAMED = 10;

/** A folder, and the movie that it is to be put into. */
export interface FolderJob {
  readonly folder: string;
  readonly manifest: StoredManifest;
  readonly input: string;
  readonly movieSha256: string;
  readonly library: Library;
  /** The edits on the command line, which win over the folder's. */
  readonly named: readonly Edit[];
  readonly force?: boolean;
}

/** An edit from a folder. */
export interface FolderEdit extends Edit {
  readonly key: string;
}

/** What a folder knows of a movie. */
interface Known {
  /** Whether it is one that was patched from this folder. */
  readonly isPatched?: boolean;
  readonly history: History;
  /** The digests of the folder's files that an earlier patch put into the movie, by key. */
  readonly applied: Readonly<Record<string, string>>;
}

/** What a folder asks for. */
export interface FolderChanges extends Known {
  readonly folder: string;
  readonly edits: readonly FolderEdit[];
  /** Its manifest and the files of its assets, edited or not. */
  readonly paths: readonly string[];
}

/** Finds out whether the movie is the folder's own, or one that was patched from it. */
const recognize = async (job: FolderJob, findings: Findings): Promise<Known> => {
  const { folder, manifest, input, movieSha256, library } = job;
  const origin = manifest.movieSha256 ?? digestOf(Buffer.from(JSON.stringify(manifest)));
  const history = await readHistory(folder, origin);
  if (manifest.movieSha256 === movieSha256) return { history, applied: {} };
  const patched = history.movies.find(({ sha256 }) => sha256 === movieSha256);
  if (patched) return { history, applied: patched.applied, isPatched: true };
  const { isSameMovie, extracted } =
    manifest.movieSha256 === undefined
      ? await compareWithMovie(job, manifest, library, findings)
      : { isSameMovie: false, extracted: undefined };
  const other = `${folder} was extracted from another movie (${manifest.source}) than ${inputName(input)}`;
  if (!isSameMovie && !job.force) {
    throw new CliError(
      `${other}; patch that one, or give --force to put the edited files in by id`,
    );
  }
  if (!isSameMovie) findings.warn(other);
  return { history: { ...history, extracted: history.extracted ?? extracted }, applied: {} };
};

const targetOf = ({ key, entries: [entry] }: Slot, path: string): Target => {
  const { id } = entry;
  if (entry.kind === 'script') return { kind: 'script', id, script: key };
  const stream = STREAM_KEY.exec(key);
  if (stream) return { kind: 'soundStream', id, stream: Number(stream[2] ?? 1) };
  const kind = editKindOf(entry.kind, path);
  if (/^\d+-\d+$/.test(key)) {
    throw new CliError(`${path}: players ignore this second definition of ${id}; edit the first`);
  }
  if (kind === 'font' && /\.svg$/i.test(path)) {
    throw new CliError(
      `${path}: a sheet of glyphs cannot be put back; edit the TTF file that extract --all writes`,
    );
  }
  return { kind, id };
};

/** The edited file of an asset. If an edit that the movie holds was undone, it is the unedited one. */
const editOf = async (
  folder: string,
  slot: Slot,
  { history, applied }: Known,
): Promise<readonly FolderEdit[]> => {
  const { key, entries, names } = slot;
  const extracted = entries.map(({ sha256, file = '' }) => sha256 ?? history.extracted?.[file]);
  const files = [];
  for (const name of names) {
    const data = await readInside(folder, name);
    files.push({ path: join(folder, name), data, digest: digestOf(data) });
  }
  const edited = files.filter(({ digest }) => !extracted.includes(digest));
  if (new Set(edited.map(({ digest }) => digest)).size > 1) {
    const paths = edited.map(({ path }) => path).join(' and ');
    throw new CliError(`${paths} are each new or edited, and for one asset; keep only one`);
  }
  const unedited = applied[key]
    ? files.find(({ path }) => isImportable(path, entries[0]))
    : undefined;
  const file = edited[0] ?? unedited;
  if (!file || file.digest === applied[key]) return [];
  return [{ ...targetOf(slot, file.path), key, path: file.path, data: file.data }];
};

const strayWarning = (folder: string, strays: readonly string[]): string => {
  const more = strays.length - STRAYS_NAMED;
  const list =
    strays.slice(0, STRAYS_NAMED).join(', ') + (more > 0 ? ` and ${formatCount(more)} more` : '');
  return `${folder}: no asset takes ${list}; to use such a file, give it as KEY=PATH or with --po`;
};

/** Finds the files of a folder that differ from what the movie holds. */
export const changesInFolder = async (
  job: FolderJob,
  findings: Findings,
): Promise<FolderChanges> => {
  const { folder, manifest, named } = job;
  const known = await recognize(job, findings);
  const { slots, strays } = await sortFiles(folder, manifest.assets);
  const edits: FolderEdit[] = [];
  for (const slot of slots)
    edits.push(...(await checked(findings, () => editOf(folder, slot, known))));

  const unused = strays.filter(
    (name) => !named.some(({ path }) => resolve(path) === resolve(folder, name)),
  );
  if (unused.length > 0) findings.warn(strayWarning(folder, unused));
  const gone = slots.filter(
    ({ names, entries }) => names.length === 0 && entries.some(({ file }) => file),
  );
  if (gone.length > 0) {
    findings.warn(
      `${folder}: no file is left for ${formatCounted(gone.length, 'asset')}, which the movie keeps`,
    );
  }
  const overruled = new Set(named.map(targetName));
  return {
    ...known,
    folder,
    edits: edits.filter((edit) => !overruled.has(targetName(edit))),
    paths: [MANIFEST, ...slots.flatMap(({ names }) => names)].map((name) => join(folder, name)),
  };
};
