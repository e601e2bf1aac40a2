import { ancestorsOf, rowAtBit, tagOf, type Row, type Snapshot } from '#inspector';
import { byId, clamp, element, numberAt, onKeys } from './dom.js';
import { hexDigits, hexLine, type Bits, type Marks } from './hex-line.js';
import { listKeys, virtualList } from './virtual-list.js';

const LINE_HEIGHT = 20;
/** The pixels that lines of 16 bytes need. */
const WIDE = 530;
const BYTES_AS_BITS = 5;

/** The bytes of the inflated file, and the bits of the selection. */
export interface HexView {
  readonly show: (snapshot: Snapshot) => void;
  /** Lights a row's bits, and puts the cursor on the byte of one bit. */
  readonly select: (row: Row, bit: number, lit?: Bits) => void;
}

const byteAsBits = (byte: number, at: number, { start, end }: Bits): HTMLElement => {
  const digits = Array.from({ length: 8 }, (_, index) => {
    const bit = at * 8 + index;
    const isLit = bit >= start && bit < end;
    const digit = element('span', isLit ? 'lit' : '', String((byte >> (7 - index)) & 1));
    digit.dataset.bit = String(bit);
    return digit;
  });
  return element('div', '', ...digits, element('small', '', `0x${hexDigits(at, 1)}`));
};

/** The offset of the byte whose letter was clicked. All letters are equally wide. */
const letterAt = (event: MouseEvent): number | undefined => {
  const letters = event.target instanceof Element ? event.target.closest('.letters') : null;
  if (!letters) return undefined;
  const [{ left, width }, count] = [letters.getBoundingClientRect(), letters.textContent.length];
  const index = clamp(Math.floor(((event.clientX - left) / width) * count), 0, count - 1);
  return numberAt(event, 'letters')! + index;
};

/** Sets up the hex. It tells of each bit that the user picks. */
export const hexView = (onPick: (bit: number) => void): HexView => {
  const [hex, bits] = [byId('hex'), byId('bits')];
  let snapshot: Snapshot;
  let marks: Marks = { lit: { start: 0, end: 0 }, tag: { start: 0, end: 0 }, cursor: 0 };
  let [width, picked] = [16, -1];

  const list = virtualList(hex, LINE_HEIGHT, (line) =>
    hexLine(snapshot, line * width, width, marks),
  );
  hex.setAttribute('aria-activedescendant', 'cursor');

  const layOut = (): void => {
    if (!snapshot) return;
    width = hex.offsetWidth >= WIDE ? 16 : 8;
    list.update(Math.ceil(snapshot.file.bytes.length / width));
  };
  new ResizeObserver(layOut).observe(hex);

  const moveBy = (bytes: number): void =>
    onPick(clamp(marks.cursor + bytes, 0, snapshot.file.bytes.length - 1) * 8);

  /** Goes round the fields that share the cursor's byte. */
  const nextInByte = (): void => {
    const { end } = rowAtBit(snapshot.root, picked);
    onPick(end < (marks.cursor + 1) * 8 ? end : marks.cursor * 8);
  };

  onKeys(hex, {
    ...listKeys(list, (lines) => moveBy(lines * width)),
    ArrowLeft: () => moveBy(-1),
    ArrowRight: () => moveBy(1),
    ' ': nextInByte,
    Enter: () => byId('tree').focus(),
  });
  hex.addEventListener('click', (event) => {
    const offset = numberAt(event, 'offset') ?? letterAt(event);
    if (offset === undefined) return;
    const isAgain = offset === marks.cursor && marks.lit.end - marks.lit.start < 64;
    if (isAgain) nextInByte();
    else onPick(offset * 8);
  });
  bits.addEventListener('click', (event) => {
    const bit = numberAt(event, 'bit');
    if (bit !== undefined) onPick(bit);
  });

  return {
    show: (next) => {
      snapshot = next;
      layOut();
    },
    select: (row, bit, lit = row) => {
      const { bytes } = snapshot.file;
      picked = Math.min(bit, bytes.length * 8 - 1);
      const cursor = Math.floor(picked / 8);
      marks = { lit, cursor, tag: tagOf(row) ?? ancestorsOf(row).at(-1) ?? row };
      list.reveal(Math.floor(cursor / width));
      const start = Math.floor(lit.start / 8);
      const first = cursor - start < BYTES_AS_BITS ? start : cursor;
      const shown = [...bytes.subarray(first, first + BYTES_AS_BITS)];
      bits.replaceChildren(...shown.map((byte, at) => byteAsBits(byte, first + at, lit)));
    },
  };
};
