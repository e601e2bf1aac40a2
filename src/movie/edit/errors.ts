import type { CodecError, ErrorKind, Path } from '../../combinators/index.js';
import { codecError, summarize } from '../../combinators/internal.js';
import { pathOf, type Node } from '../walk/tree.js';

/** Why an edit was refused. Its offset is 0, since no bytes are involved. */
export const refusal = (
  kind: ErrorKind,
  path: Path,
  expected: string,
  found: string,
  cause?: string,
): CodecError => codecError({ kind, path, offset: 0, expected, found }, cause);

/** Carries a refusal from deep in an edit to `attempting`, which makes it a `Left`. */
export class Refused {
  constructor(readonly error: CodecError) {}
}

/** Ends an edit that runs inside `attempting`. */
export const refuse = (error: CodecError): never => {
  throw new Refused(error);
};

/** An id that no tag defines. */
export const noCharacter = (id: number): CodecError =>
  refusal('missing', [], `character ${id}`, 'none', `no tag defines character ${id}`);

/** A tag whose references cannot be seen. */
export const hiddenIds = (node: Node): CodecError => {
  const found = `one of type ${summarize(node.record.type)}`;
  const cause =
    `a tag of type ${summarize(node.record.type)} may refer to characters; ` +
    'describe it in the tagSet, or pass ignoreUnknown';
  return refusal('unsupported', pathOf(node), 'a tag that has a description', found, cause);
};
