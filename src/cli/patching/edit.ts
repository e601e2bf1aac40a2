import type { AnyAssetKind } from '../../media/extract/model.js';
import { CliError, explain } from '../errors.js';

/**
 * What a file can do to a movie, in the order in which it is done. Fonts come before the texts that
 * need their letters, and shapes before the bitmaps that their SVGs hold copies of.
 */
export const EDIT_KINDS = [
  'font',
  'characters',
  'translation',
  'text',
  'shape',
  'bitmap',
  'sound',
  'soundStream',
  'binaryData',
] as const;

/** One of `EDIT_KINDS`, or a script, all of which go in first. `characters` adds to a font, and `translation` is a PO file. */
export type EditKind = (typeof EDIT_KINDS)[number] | 'script';

/** What in a movie a file is for. */
export interface Target {
  readonly kind: EditKind;
  readonly id: number;
  /** Which of a timeline's sound streams, from 1. */
  readonly stream?: number;
  /** The name of a script or of a class. */
  readonly script?: string;
}

/** A file to put into a movie. */
export interface Edit extends Target {
  readonly path: string;
  readonly data: Uint8Array;
}

/** An edit of anything but a script. */
export interface AssetEdit extends Edit {
  readonly kind: (typeof EDIT_KINDS)[number];
}

/** Hears what there is to say. One error means that nothing is written, but the checking goes on. */
export interface Findings {
  error(message: string): void;
  warn(message: string): void;
}

/** Runs one step, and gives no results if it fails. */
export const checked = async <A>(
  findings: Findings,
  step: () => Promise<readonly A[]>,
): Promise<readonly A[]> => {
  try {
    return await step();
  } catch (thrown) {
    findings.error(explain(thrown));
    return [];
  }
};

/** The edit for a kind of asset. It throws for those that cannot be replaced. */
export const editKindOf = (kind: AnyAssetKind, subject: string): EditKind => {
  if (kind === 'fontFile') return 'font';
  if (kind === 'morphShape') throw new CliError(`${subject}: a morph shape cannot be replaced`);
  if (kind === 'video') throw new CliError(`${subject}: a video cannot be replaced`);
  return kind === 'soundFlv' ? 'sound' : kind;
};

/** What to call a target in messages. Two targets with one name are the same. */
export const targetName = ({ kind, id, stream = 1, script }: Target): string => {
  if (kind === 'script') return `script ${script}`;
  if (kind === 'translation') return 'texts';
  if (kind === 'characters') return `characters for font ${id}`;
  return stream > 1 ? `${kind} ${id} (stream ${stream})` : `${kind} ${id}`;
};
