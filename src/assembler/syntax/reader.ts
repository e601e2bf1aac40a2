import { excerpt, failAt, nearest, type Place, type TextFile } from './errors.js';
import { SHORT_ESCAPES, STRAY_BYTE } from './literals.js';

/** Spaces of any kind but line ends, and then a comment. */
const GAP = /[^\S\r\n]*(?:;[^\r\n]*)?/y;
const WORD = /[\p{L}\p{M}\p{N}_$.+-]+/uy;
const PLAIN_TEXT = /[^"\\\r\n]*/y;
const ESCAPE = /\\(?:[nrt"\\]|x[\da-fA-F]{2}|u[\da-fA-F]{4})/y;
const NUMBER = /^[-+]?(?:0x[\da-f]+|(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|infinity|nan)$/i;
const DEEPEST = 200;

/** The number that a word spells, if it does. */
export const numberIn = (word: string): number | undefined => {
  if (!NUMBER.test(word)) return undefined;
  const size = /inf/i.test(word) ? Infinity : Number(word.replace(/^[-+]/, ''));
  return word.startsWith('-') ? -size : size;
};

const unescaped = (escape: string): string => {
  if (escape.length === 2) return SHORT_ESCAPES[escape[1]!]!;
  const code = parseInt(escape.slice(2), 16);
  return String.fromCharCode(escape[1] === 'x' && code >= 0x80 ? STRAY_BYTE + code : code);
};

/** A cursor in a text. It always rests on the start of a token, a line end or the end of the text. */
export class Reader {
  at = 0;
  private depth = 0;
  private readonly text: string;

  constructor(readonly source: TextFile) {
    this.text = source.text;
    this.moveTo(0);
  }

  /** Where it is. */
  get place(): Place {
    return { source: this.source, at: this.at };
  }

  /** The next character, or nothing at the end of the text. */
  get next(): string | undefined {
    return this.text[this.at];
  }

  /** Goes to an offset, and past any spaces and comment there. */
  moveTo(at: number): void {
    GAP.lastIndex = at;
    GAP.test(this.text);
    this.at = GAP.lastIndex;
  }

  /** What a sticky pattern matches at an offset, or an empty string. */
  match(pattern: RegExp, at = this.at): string {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? this.text.slice(at, pattern.lastIndex) : '';
  }

  /** Whether nothing is left on this line. */
  atLineEnd(): boolean {
    return this.next === undefined || this.next === '\n' || this.next === '\r';
  }

  /** Goes to the next thing on any line. It gives false at the end of the text. */
  nextLine(): boolean {
    while (this.next !== undefined && this.atLineEnd()) this.moveTo(this.at + 1);
    return this.next !== undefined;
  }

  /** Refuses anything more on this line. */
  endLine(): void {
    if (!this.atLineEnd()) this.fail('the end of the line');
  }

  /** Refuses what comes next. `names` are those that might have been meant. */
  fail(expected: string, names: Iterable<string> = []): never {
    const word = this.match(WORD);
    const end = this.next === undefined ? 'the end of the text' : 'the end of the line';
    const found = this.atLineEnd()
      ? end
      : excerpt(word || String.fromCodePoint(this.text.codePointAt(this.at)!));
    return failAt(
      this.place,
      expected,
      found,
      `expected ${expected}, found ${found}${nearest(word, names)}`,
    );
  }

  /** Whether some punctuation comes next. One colon is not the start of two. */
  sees(mark: string): boolean {
    return this.text.startsWith(mark, this.at) && !(mark === ':' && this.text[this.at + 1] === ':');
  }

  /** Takes some punctuation, if it comes next. */
  eat(mark: string): boolean {
    if (!this.sees(mark)) return false;
    this.moveTo(this.at + mark.length);
    return true;
  }

  /** Takes some punctuation that must come next. */
  expect(mark: string): void {
    if (!this.eat(mark)) this.fail(`"${mark}"`);
  }

  /** The word that comes next, or an empty string. It is not taken. */
  peekWord(): string {
    return this.match(WORD);
  }

  /** Takes a word that must come next. */
  word(expected: string): string {
    const word = this.peekWord() || this.fail(expected);
    this.moveTo(this.at + word.length);
    return word;
  }

  /** Takes a word that is followed by some punctuation, and that punctuation. */
  wordBefore(mark: string): string | undefined {
    const [start, word] = [this.at, this.peekWord()];
    this.moveTo(start + word.length);
    if (word !== '' && this.eat(mark)) return word;
    this.at = start;
    return undefined;
  }

  /** Takes one of some words, in any case, if it comes next. */
  eatKeyword<K extends string>(keywords: readonly K[]): K | undefined {
    const word = this.peekWord().toLowerCase();
    const keyword = keywords.find(
      (known) => known.length === word.length && known.toLowerCase() === word,
    );
    if (keyword !== undefined) this.moveTo(this.at + word.length);
    return keyword;
  }

  /** Takes one of some words, in any case, that must come next. */
  keyword<K extends string>(keywords: readonly K[], expected = `one of ${keywords.join(', ')}`): K {
    return this.eatKeyword(keywords) ?? this.fail(expected, keywords);
  }

  /** Takes a number that passes a test. */
  number(expected = 'a number', isValid: (value: number) => boolean = () => true): number {
    const value = numberIn(this.peekWord());
    if (value === undefined || !isValid(value)) return this.fail(expected);
    this.word(expected);
    return value;
  }

  /** Takes a whole number in a range, by default that of 32 bits without sign. */
  integer(min = 0, max = 0xffffffff): number {
    const isValid = (value: number): boolean =>
      Number.isInteger(value) && value >= min && value <= max;
    return this.number(`a whole number from ${min} to ${max}`, isValid) || 0;
  }

  /** Takes a string in quotes. */
  string(): string {
    if (this.next !== '"') this.fail('a string in quotes');
    let [value, at] = ['', this.at + 1];
    for (;;) {
      const plain = this.match(PLAIN_TEXT, at);
      [value, at] = [value + plain, at + plain.length];
      if (this.text[at] === '"') break;
      const escape = this.match(ESCAPE, at);
      if (escape === '') {
        this.at = at;
        this.fail(
          this.atLineEnd() ? 'a closing quote' : 'one of \\n \\r \\t \\" \\\\ \\xNN \\uNNNN',
        );
      }
      [value, at] = [value + unescaped(escape), at + escape.length];
    }
    this.moveTo(at + 1);
    return value;
  }

  /** Takes a string of hexadecimal digits. */
  bytes(): Uint8Array {
    const [place, digits] = [this.place, this.string().replace(/\s/g, '')];
    if (digits.length % 2 !== 0 || /[^\da-f]/i.test(digits))
      failAt(place, 'pairs of hexadecimal digits', excerpt(digits));
    return Uint8Array.from({ length: digits.length / 2 }, (_, index) =>
      parseInt(digits.slice(index * 2, index * 2 + 2), 16),
    );
  }

  /** Reads something that may hold more of its kind. */
  nested<A>(read: () => A): A {
    if (++this.depth > DEEPEST)
      failAt(this.place, `at most ${DEEPEST} levels of nesting`, 'more', undefined, 'limit');
    const value = read();
    this.depth--;
    return value;
  }

  /** Takes items with commas between them, up to some closing punctuation, and that too. */
  listUntil<A>(close: string, item: () => A): A[] {
    const items: A[] = [];
    if (this.eat(close)) return items;
    do items.push(this.nested(item));
    while (this.eat(','));
    if (!this.eat(close)) this.fail(`"," or "${close}"`);
    return items;
  }

  /** Takes `{`, the lines after it through `line`, and the closing `}`. */
  block(line: () => void): void {
    const opening = this.place;
    this.expect('{');
    this.nested(() => {
      while (this.nextLine() && !this.sees('}')) {
        line();
        this.endLine();
      }
    });
    if (!this.eat('}'))
      failAt(opening, '"}"', 'the end of the text', 'this block is never closed: expected "}"');
  }
}
