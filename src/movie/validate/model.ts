import { formatPath, type Path, type Typed } from '../../combinators/index.js';
import type { Movie } from '../model.js';
import type { Catalog } from '../walk/catalog.js';
import type { Node } from '../walk/tree.js';

/** An `error` is something that players ignore, refuse or get wrong. A `warning` may do no harm. */
export type Severity = 'error' | 'warning';

const SEVERITIES = {
  unencodable: 'error',
  'malformed-tag': 'error',
  'cut-tag': 'error',
  'id-out-of-range': 'error',
  'id-defined-twice': 'error',
  'id-used-early': 'error',
  'id-undefined': 'error',
  'tag-too-new': 'warning',
  'action-too-new': 'warning',
  'import-ignored': 'error',
  'init-without-sprite': 'error',
  'init-repeated': 'error',
  'empty-export-name': 'error',
  'empty-import-url': 'error',
  'too-few-stops': 'warning',
  'stops-out-of-order': 'warning',
  'style-out-of-range': 'error',
  'glyph-out-of-range': 'error',
  'file-attributes-not-first': 'error',
  'raw-jump': 'warning',
  'script-as-bytes': 'warning',
  'malformed-action': 'error',
} as const satisfies Record<string, Severity>;

/** The kind of a finding. The set is closed, so a `switch` over it stays whole; see `Finding.rule`. */
export type FindingCode = keyof typeof SEVERITIES;

/**
 * A finding's code, with a `rule` that narrows it or a severity other than that code's usual one.
 */
export interface FindingKind {
  readonly code: FindingCode;
  readonly rule?: string;
  readonly severity?: Severity;
}

/** Something in a movie that will not play as meant. */
export interface Finding {
  /** What sort of problem it is, for programs to test. */
  readonly code: FindingCode;
  /** Names the exact cause, where a code has several. Later releases may add names. */
  readonly rule?: string;
  /** How much it matters. */
  readonly severity: Severity;
  /** From the movie to the tag or field at fault. */
  readonly path: Path;
  /** One line for people: the path, then the cause. */
  readonly message: string;
}

/** Builds a finding. */
export const finding = (kind: FindingCode | FindingKind, path: Path, cause: string): Finding => {
  const { code, rule, severity }: FindingKind = typeof kind === 'string' ? { code: kind } : kind;
  return {
    code,
    ...(rule !== undefined && { rule }),
    severity: severity ?? SEVERITIES[code],
    path,
    message: path.length === 0 ? cause : `${formatPath(path)}: ${cause}`,
  };
};

/** What the rules look at. */
export interface Subject {
  readonly movie: Movie<Typed>;
  readonly catalog: Catalog;
  /** Every tag, in file order. */
  readonly nodes: readonly Node[];
}

/** Reports a finding at a path inside the tag that is being checked. */
export type Report = (kind: FindingCode | FindingKind, path: Path, cause: string) => void;

/** Makes the check that is run on each tag of one movie, in file order. */
export type Rule = (
  subject: Subject,
  reportInMovie: Report,
) => (node: Node, report: Report) => void;
