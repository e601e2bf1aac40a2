import { isBytes, type Bytes, type Charset, type CodePage } from '../../../combinators/index.js';
import { Failure, summarize, textCoder } from '../../../combinators/internal.js';
import { refusal, sourceOf, wrongKind } from '../refusal.js';

/** The option of every function that reads a file of text. */
export interface EncodingOption {
  /** For a file that is not Unicode, such as `windows-1251`. A byte order mark overrides it. */
  readonly encoding?: Charset | CodePage;
}

/** Code units wider than a byte. */
interface Units {
  readonly size: 2 | 4;
  readonly littleEndian: boolean;
}

const BYTE_ORDER_MARK = /^\ufeff+/;
const MARKS: readonly (readonly [string, Units])[] = [
  ['\xff\xfe\0\0', { size: 4, littleEndian: true }],
  ['\0\0\xfe\xff', { size: 4, littleEndian: false }],
  ['\xff\xfe', { size: 2, littleEndian: true }],
  ['\xfe\xff', { size: 2, littleEndian: false }],
];

/** Without a mark, UTF-16 shows by its high bytes, which in alphabets are below any in plain text. */
const unmarkedUnits = (bytes: Uint8Array): Units | undefined => {
  const lowAt = (parity: number): number =>
    bytes.filter((byte, at) => at % 2 === parity && byte < 9).length;
  const [even, odd] = [lowAt(0), lowAt(1)];
  const isLopsided = Math.abs(even - odd) > bytes.length / 4;
  return bytes.length % 2 === 0 && isLopsided ? { size: 2, littleEndian: odd > even } : undefined;
};

/** As in the other decoders, what is no character becomes a lone surrogate. */
const decodeUnits = (view: DataView, { size, littleEndian }: Units): string =>
  Array.from({ length: Math.ceil(view.byteLength / size) }, (_, index) => {
    const at = index * size;
    if (at + size > view.byteLength) return '\udc00';
    const code = size === 2 ? view.getUint16(at, littleEndian) : view.getUint32(at, littleEndian);
    return code > 0x10ffff ? '\udc00' : String.fromCodePoint(code);
  }).join('');

/** Makes every line end in a line feed alone. */
export const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');

/** The text of a file in UTF-8, UTF-16, UTF-32 or the given encoding. It throws a refusal. */
export const textOfFile = (file: Bytes | string, encoding: string = 'utf-8'): string => {
  if (typeof file === 'string') return file.replace(BYTE_ORDER_MARK, '');
  if (!isBytes(file)) throw refusal('invalid', 'a string or a Uint8Array', summarize(file));
  const source = sourceOf(file);
  const { bytes, view } = source;
  const head = source.text(0, 6);
  if (head === '{\\rtf1') throw refusal('unsupported', 'plain text', 'a document in Rich Text');
  const units = MARKS.find(([mark]) => head.startsWith(mark))?.[1] ?? unmarkedUnits(bytes);
  const name = head.startsWith('\xef\xbb\xbf') ? 'utf-8' : encoding;
  const coder = textCoder(name as Charset);
  if (!coder) throw refusal('unsupported', 'an encoding such as windows-1251', summarize(name));
  const text = units ? decodeUnits(view, units) : coder.decode(bytes, 0, bytes.length);
  const fault = text.search(/\p{Surrogate}/u);
  if (fault < 0) return text.replace(BYTE_ORDER_MARK, '');
  if (!units && bytes.includes(0)) throw wrongKind('a file of text', source);
  const expected = units ? `UTF-${units.size * 8}` : name.toUpperCase();
  const line = withLineFeeds(text.slice(0, fault)).split('\n').length;
  const cause = `line ${line} is not ${expected}: save the file as UTF-8, or give its encoding`;
  throw new Failure('invalid', 0, `text in ${expected}`, 'other bytes', cause);
};
