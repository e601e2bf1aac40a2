import type { Abc } from '../../../abc/abc.js';
import { assemble, disassemble } from '../../../abc/assembly.js';
import { frameSizeOf } from '../../../abc/frame-size.js';
import type { DisassembledBody } from '../../../abc/instructions.js';
import type { MethodBody } from '../../../abc/method-body.js';
import { sameBytes, sameMeaning } from '../../../combinators/internal.js';
import { refuse } from '../../../movie/edit/errors.js';
import { failWith, type Place } from '../../syntax/errors.js';
import type { Layout } from '../layout.js';
import { keeping, type Canonical } from './canonical.js';
import type { DraftBody } from './draft.js';
import type { Renumbering } from './renumber.js';

/** What it takes to finish the bodies of a block. */
export interface Linking {
  /** The finished block, but for its bodies. */
  readonly abc: Abc;
  readonly layout: Layout;
  readonly renumber: Renumbering;
  readonly canonical: Canonical;
}

/** An old body, with the new numbers of the methods and classes that it refers to. */
export const renumbered = (body: MethodBody, { abc, layout, renumber }: Linking): MethodBody => {
  const [method, traits] = [renumber.method(body.method), renumber.traits(body.traits)];
  const { methods = [], classes = [] } = layout.references.get(body.method) ?? {};
  const hasMoved =
    methods.some((index) => renumber.method(index) !== index) ||
    classes.some((index) => renumber.class(index) !== index);
  const listing = hasMoved ? disassemble(abc)(body) : undefined;
  if (listing?._tag !== 'Right')
    return method === body.method && traits === body.traits ? body : { ...body, method, traits };
  const written = assemble(abc)({
    ...listing.right,
    method,
    traits,
    code: listing.right.code.map(renumber.instruction),
  });
  return written._tag === 'Right' ? written.right : refuse(written.left);
};

const hasSameCode = (a: MethodBody, b: MethodBody): boolean =>
  sameBytes(a.code, b.code) && sameMeaning(a.exceptions, b.exceptions);

const hasSameMeaning = (
  old: MethodBody,
  next: MethodBody,
  { abc, canonical }: Linking,
): boolean => {
  if (hasSameCode(old, next)) return true;
  const listing = disassemble(abc)(old);
  const plain = listing._tag === 'Right' ? assemble(abc)(canonical.code(listing.right)) : listing;
  return plain._tag === 'Right' && hasSameCode(plain.right, next);
};

const NO_SIZES = { maxStack: 0, localCount: 0, initScopeDepth: 0, maxScopeDepth: 0 };

/** Assembles the body of the method with a finished index. `old` is the one that it had. */
export const linkedBody = (
  method: number,
  draft: DraftBody,
  place: Place,
  old: MethodBody | undefined,
  linking: Linking,
): MethodBody => {
  const { abc, renumber, canonical } = linking;
  const { code, exceptions, sizes } = draft;
  const initScopeDepth = old?.initScopeDepth ?? 0;
  const head = {
    method,
    ...NO_SIZES,
    initScopeDepth,
    traits: renumber.traits(keeping(old?.traits, canonical.traits, draft.traits)),
  };
  const encode = (listing: DisassembledBody): MethodBody => {
    const written = assemble(abc, { rawOffsets: code instanceof Uint8Array })(listing);
    if (written._tag === 'Right') return written.right;
    const [field, at] = written.left.path;
    return failWith(
      (field === 'code' && typeof at === 'number' && draft.places[at]) || place,
      written.left,
    );
  };
  const listing =
    code instanceof Uint8Array
      ? undefined
      : { ...head, exceptions, code: code.map(renumber.instruction) };
  const offsets = exceptions.map((handler) => ({
    ...handler,
    from: Number(handler.from),
    to: Number(handler.to),
    target: Number(handler.target),
  }));
  const next = listing
    ? encode(listing)
    : {
        ...head,
        exceptions: offsets,
        code: Uint8Array.from(code instanceof Uint8Array ? code : []),
      };

  const isKept = old !== undefined && hasSameMeaning(old, next, linking);
  const needed = listing
    ? frameSizeOf(abc, listing)
    : { ...NO_SIZES, maxScopeDepth: initScopeDepth };
  const least = isKept ? old : NO_SIZES;
  const body = {
    ...(isKept ? { ...old, method, traits: head.traits } : next),
    maxStack: sizes.maxStack ?? Math.max(least.maxStack, needed.maxStack),
    localCount: sizes.localCount ?? Math.max(least.localCount, needed.localCount),
    maxScopeDepth:
      sizes.maxScopes === undefined
        ? Math.max(least.maxScopeDepth, needed.maxScopeDepth)
        : initScopeDepth + sizes.maxScopes,
  };
  return isKept && sameMeaning(body, old) ? old : body;
};
