import { formatPath, isBytes, type Path } from '../../combinators/index.js';
import { property, viewOf } from '../../combinators/internal.js';
import { idOf, titleOf, valueText } from './labels.js';
import { isTimeline, tagAtBit, tagsIn, type Row } from './rows.js';
import type { Snapshot } from './snapshot.js';

/** Something that a search found. */
export interface Hit {
  /** The tag that it is in. */
  readonly title: string;
  /** The field and its value; for a whole tag, its path. */
  readonly detail: string;
  readonly path: Path;
  /** The bytes that matched, if they are only a part of a field. */
  readonly bytes?: { readonly start: number; readonly end: number };
}

type FieldTest = (key: string | number, value: unknown) => boolean;

/** `depth=3` asks for one field's whole value. Other words are looked for in any text. */
const fieldTest = (words: string): FieldTest => {
  const [, name, wanted] = /^([a-z]\w*)\s*=\s*(.+)$/.exec(words) ?? [];
  return (key, value) =>
    (typeof value === 'string' && value.toLowerCase().includes(words)) ||
    (name !== undefined &&
      String(key).toLowerCase() === name &&
      String(value).toLowerCase() === wanted);
};

const fieldHits = (tag: Row, title: () => string, test: FieldTest): readonly Hit[] => {
  const hits: Hit[] = [];
  const steps: (string | number)[] = [];
  const visit = (key: string | number, value: unknown): void => {
    if (key === 'wire' || isBytes(value)) return;
    steps.push(key);
    if (Array.isArray(value)) value.forEach((item, index) => visit(index, item));
    else if (typeof value === 'object')
      for (const name in value) visit(name, property(value, name));
    else if (test(key, value)) {
      const detail = `${formatPath(steps)} = ${valueText(value)}`;
      hits.push({ title: title(), detail, path: [...tag.path, ...steps] });
    }
    steps.pop();
  };
  for (const [key, value] of Object.entries(tag.value as object)) {
    if (key !== 'type' && !(key === 'tags' && isTimeline(tag))) visit(key, value);
  }
  return hits;
};

const CONTEXT = 40;

/** ActionScript 3 is a payload, with its names and strings in it as UTF-8. */
const abcHits = (tag: Row, title: () => string, words: string): readonly Hit[] => {
  const abc = property(tag.value, 'abc');
  if (!isBytes(abc)) return [];
  // One character for each byte, so that an index in the text is an offset.
  const bytewise = new TextDecoder('latin1');
  const fold = (bytes: Uint8Array): string =>
    bytewise.decode(bytes.map((byte) => (byte >= 0x41 && byte <= 0x5a ? byte | 0x20 : byte)));
  const [bytes, wanted] = [viewOf(abc), fold(new TextEncoder().encode(words))];
  const [text, base] = [fold(bytes), tag.end / 8 - bytes.length];
  const hits: Hit[] = [];
  for (let at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, at + wanted.length)) {
    const end = at + wanted.length;
    const found = new TextDecoder().decode(bytes.subarray(at, end + CONTEXT));
    hits.push({
      title: title(),
      detail: `abc: ${valueText(found.split(/[\p{Cc}\ufffd]/u)[0])}`,
      path: [...tag.path, 'abc'],
      bytes: { start: base + at, end: base + end },
    });
  }
  return hits;
};

/**
 * Finds tags by type or name, `#12` by id, `0x1f0` by offset, `depth=3` by a field, and any words in
 * any text. It yields the hits of one tag at a time, so that its caller can pause.
 */
export function* search(snapshot: Snapshot, query: string): Generator<readonly Hit[]> {
  const words = query.trim().toLowerCase();
  if (words === '') return;
  if (/^0x[\da-f]+$/.test(words) && Number(words) < snapshot.file.bytes.length) {
    const [start, tag] = [Number(words), tagAtBit(snapshot.root, Number(words) * 8)];
    const [title, bytes] = [titleOf(snapshot, tag), { start, end: start + 1 }];
    yield [{ title, detail: `the byte at ${words}`, path: tag.path, bytes }];
  }
  const id = /^#\d+$/.test(words) ? Number(words.slice(1)) : undefined;
  const test: FieldTest =
    id === undefined
      ? fieldTest(words)
      : (key, value) => value === id && /^id$|Id$/.test(String(key));
  for (const tag of tagsIn(snapshot.root)) {
    const title = (): string => titleOf(snapshot, tag);
    const isMatch = id === undefined ? title().toLowerCase().includes(words) : idOf(tag) === id;
    const own = isMatch ? [{ title: title(), detail: formatPath(tag.path), path: tag.path }] : [];
    if (id !== undefined && isMatch) yield own;
    else yield [...own, ...fieldHits(tag, title, test), ...abcHits(tag, title, words)];
  }
}
