import { refusal, refuse } from '../../movie/edit/errors.js';

/** One line of text. */
export interface Line {
  readonly text: string;
  /** The class, member or function that it belongs to, for a person to read. */
  readonly owner: string;
}

/** One long name can be used by every instruction, so a small block can have an endless text. */
const MOST_CHARACTERS = 2 ** 28;

/** Collects indented lines. */
export class Listing {
  readonly lines: Line[] = [];
  owner = '';
  private indent = '';
  private characters = 0;

  /** Adds a line. */
  add(text: string): void {
    if ((this.characters += this.indent.length + text.length) > MOST_CHARACTERS) {
      refuse(
        refusal('limit', [], `a text of at most ${MOST_CHARACTERS} characters`, 'a longer one'),
      );
    }
    this.lines.push({ text: text && this.indent + text, owner: this.owner });
  }

  /** Adds a label, which stands out to the left. */
  addLabel(name: string): void {
    this.lines.push({ text: `${this.indent.slice(2)}${name}:`, owner: this.owner });
  }

  /** Adds the lines of `fill`, one level in. */
  indented(fill: () => void): void {
    const { indent, owner } = this;
    this.indent += '  ';
    fill();
    [this.indent, this.owner] = [indent, owner];
  }

  /** Adds a heading with `{`, the lines of `fill`, and `}`. */
  block(heading: string, fill: () => void): void {
    this.add(`${heading} {`);
    this.indented(fill);
    this.add('}');
  }
}

/** Lines as the content of a file. */
export const textOf = (lines: readonly Line[]): string =>
  lines.map(({ text }) => `${text}\n`).join('');
