// The little HTML of a text field.

/** A stretch of text in one font. It has no `name` outside every `<font face>`. */
export interface HtmlRun {
  readonly name: string | undefined;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly text: string;
}

/** The attributes that name a font and an image. */
export type NamingAttribute = 'face' | 'src';

const ATTRIBUTES: Readonly<Record<NamingAttribute, RegExp>> = {
  face: /(\bface\s*=\s*)(?:"([^"]*)"|'([^']*)')/gi,
  src: /(\bsrc\s*=\s*)(?:"([^"]*)"|'([^']*)')/gi,
};

/** Splits HTML into text, at even indexes, and the tags between. */
export const ELEMENT = /(<[^<>]*>)/;
const ENTITY = /&(?:(amp|lt|gt|quot|apos|nbsp)|#(\d{1,5})|#x([\da-f]{1,4}));/gi;
const ENTITIES: Readonly<Record<string, string>> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  nbsp: '\u00a0',
};

/** The text that some HTML without tags stands for. */
export const unescaped = (html: string): string =>
  html.replace(ENTITY, (_, name?: string, decimal?: string, hex?: string) =>
    name ? ENTITIES[name.toLowerCase()]! : String.fromCharCode(Number(decimal ?? `0x${hex}`)),
  );

const escaped = (text: string): string =>
  Object.entries(ENTITIES).reduce(
    (html, [name, letter]) => html.replaceAll(letter, `&${name};`),
    text,
  );

/** Changes the values of an attribute. Where `change` gives nothing, the markup stays as it is. */
export const mapAttribute = (
  html: string,
  attribute: NamingAttribute,
  change: (value: string) => string | undefined,
): string =>
  html
    .split(ELEMENT)
    .map((piece, index) =>
      index % 2 === 0
        ? piece
        : piece.replace(ATTRIBUTES[attribute], (whole, lead, double?: string, single?: string) => {
            const value = change(unescaped(double ?? single ?? ''));
            return value === undefined ? whole : `${lead}"${escaped(value)}"`;
          }),
    )
    .join('');

/** The values of an attribute, in order. */
export const attributesIn = (html: string, attribute: NamingAttribute): readonly string[] => {
  const values: string[] = [];
  mapAttribute(html, attribute, (value) => void values.push(value));
  return values;
};

/** The text of some HTML, cut wherever its font may change. */
export const htmlRuns = (html: string): readonly HtmlRun[] => {
  const runs: HtmlRun[] = [];
  const names: (string | undefined)[] = [];
  const open = { b: 0, i: 0 };
  html.split(ELEMENT).forEach((piece, index) => {
    const name = names.at(-1);
    if (index % 2 === 0) {
      if (piece) runs.push({ name, bold: open.b > 0, italic: open.i > 0, text: unescaped(piece) });
      return;
    }
    const [, closes, element] = /^<(\/?)(\w*)/.exec(piece.toLowerCase())!;
    if (piece.endsWith('/>')) return;
    if (element === 'b' || element === 'i') {
      open[element] = Math.max(open[element] + (closes ? -1 : 1), 0);
    } else if (element === 'font' && closes) names.pop();
    else if (element === 'font') names.push(attributesIn(piece, 'face')[0] ?? name);
  });
  return runs;
};
