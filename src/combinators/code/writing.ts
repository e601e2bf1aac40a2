import { quote } from '../model/errors.js';
import { Failure, under } from '../model/failure.js';
import { isBytes } from '../model/payload.js';
import { isPlain } from '../model/values.js';
import type { Blank, Blanks } from '../runtime/blanks.js';
import { Writer } from '../runtime/writer.js';

/** A position in the output that follows the bytes there if they move. */
export interface Anchor {
  pos: number;
  /** For a label. */
  readonly name?: string | undefined;
}

/** A jump whose offset is filled in once every label is placed. */
export interface Jump extends Anchor {
  readonly label: string;
  /** Where the offset counts from, relative to `pos`. */
  readonly origin: number;
  readonly instruction: unknown;
  readonly blank: Blank;
  readonly choice: unknown;
  readonly kind: { readonly blanks: Blanks; readonly range: readonly [min: number, max: number] };
}

/** What has been written so far inside one `labelled`. */
export interface WrittenCode {
  readonly labels: Map<string, Anchor>;
  readonly jumps: Jump[];
  /** The offsets of the jumps that are numbers. */
  readonly rawOffsets: number[];
  /** Every anchor, in the order of the output. */
  readonly anchors: Anchor[];
  /** Where the outermost list starts. */
  origin: Anchor | undefined;
  /** The instruction being written, and where it starts. */
  instruction: unknown;
  instructionPos: number;
  /** Takes back the latest anchor. One function serves them all, as there are many. */
  readonly dropAnchor: () => void;
}

/** The state of a `labelled` in which nothing has been written. */
export const noWrittenCode = (): WrittenCode => {
  const code: WrittenCode = {
    labels: new Map(),
    jumps: [],
    rawOffsets: [],
    anchors: [],
    origin: undefined,
    instruction: undefined,
    instructionPos: 0,
    dropAnchor: () => {
      const anchor = code.anchors.pop();
      if (anchor === code.origin) code.origin = undefined;
      else if (anchor?.name === undefined) code.jumps.pop();
      else code.labels.delete(anchor.name);
    },
  };
  return code;
};

/** Keeps the anchors on their bytes. */
export const moveAnchors = ({ anchors }: WrittenCode, from: number, by: number): void => {
  for (let index = anchors.length - 1; index >= 0 && anchors[index]!.pos >= from; index--)
    anchors[index]!.pos += by;
};

/** The failure for a jump whose label is not there. */
export const noSuchLabel = (writer: Writer, label: string): Failure =>
  writer.fail('invalid', 'the name of a label', quote(label), `there is no label ${quote(label)}`);

/** The steps from a value to the first part of it that passes a test, innermost first. */
export const stepsTo = (
  value: unknown,
  test: (part: unknown) => boolean,
): (string | number)[] | undefined => {
  if (test(value)) return [];
  if (!(isPlain(value) || Array.isArray(value)) || isBytes(value)) return undefined;
  for (const [key, part] of Object.entries(value)) {
    const steps = key === 'type' || key === 'wire' ? undefined : stepsTo(part, test);
    if (steps) return [...steps, Array.isArray(value) ? Number(key) : key];
  }
  return undefined;
};

const distanceOf = (
  writer: Writer,
  { labels }: WrittenCode,
  { label, pos, origin, kind }: Jump,
): number => {
  const target = labels.get(label);
  if (!target) throw noSuchLabel(writer, label);
  const offset = target.pos - pos - origin;
  const [min, max] = kind.range;
  if ((offset >= min && offset <= max) || writer.isDraft) return offset;
  const cause = `the jump to ${quote(label)} is ${offset} bytes, outside ${min}..${max}`;
  throw writer.fail('range', `a jump in ${min}..${max}`, String(offset), cause);
};

/** Fills in the offset of every jump in `root`. */
export const fillJumps = (writer: Writer, code: WrittenCode, root: unknown): void => {
  const { pos } = writer;
  for (const jump of code.jumps) {
    const blank = jump.pos === jump.blank.start ? jump.blank : { ...jump.blank, start: jump.pos };
    try {
      writer.pos = jump.pos;
      const distance = distanceOf(writer, code, jump);
      writer.pos = pos;
      jump.kind.blanks.fill(writer, blank, distance, jump.choice);
    } catch (thrown) {
      // The path was not kept, as it would cost every jump that is fine.
      const steps = [
        ...(stepsTo(jump.instruction, (part) => part === jump.label) ?? []),
        ...(stepsTo(root, (part) => part === jump.instruction) ?? []),
      ];
      throw steps.reduce((failure: unknown, step) => under(step, failure, jump.pos), thrown);
    }
  }
};
