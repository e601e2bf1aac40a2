import { fieldsOf, isPart, type Part } from './model.js';
import { TERMS } from './notation.js';

/** How the pages show a codec. */
export interface Shown {
  readonly type: string;
  readonly layout: string;
  /** A record or union without a name, whose rows follow. `suffix` leads from the field to it. */
  readonly inner?: { readonly part: Part; readonly suffix: string };
}

/** Gives the link to a named record, or nothing for any other part. */
export type Link = (part: Part) => string | undefined;

/** Text as code in Markdown. */
export const code = (text: unknown): string => `\`${text}\``;

/** A literal as it is written in a program. */
export const literal = (value: unknown): string =>
  code(typeof value === 'string' ? `'${value}'` : JSON.stringify(value));

/** A number, or the name of the field or the running width that gives one. */
const amount = (source: unknown): string =>
  typeof source === 'object'
    ? (source as { name: string }).name.replace(/^swf\./, '')
    : String(source);

const TYPES: Readonly<Record<string, string>> = {
  number: '`number`',
  float: '`number`',
  boolean: '`boolean`',
  bigint: '`bigint`',
  text: '`string`',
  bytes: '`Bytes`',
  target: '`string` or `number`',
};

const scalarType = ({ description, combinator }: Part): string => {
  const type = TYPES[description?.kind ?? ''];
  if (type) return type;
  throw new Error(`scripts/fields/layout.ts has no type for the combinator ${combinator}.`);
};

const named = (names: object): string =>
  Object.entries(names)
    .map(([stored, name]) => `${stored} = ${literal(name)}`)
    .join(', ');

const alternatives = (names: object): string =>
  [...new Set(Object.values(names))].map(literal).join(', ');

/** The type and the layout of a codec. It throws for a combinator that it has no words for. */
export const show = (part: Part, link: Link): Shown => {
  const term = part.constants?.findLast(({ name }) => name in TERMS)?.name;
  if (term) return { type: TERMS[term]!.type, layout: code(term) };
  const linked = link(part);
  // Some codecs are only another layout of a type.
  const type = linked
    ?.replace(/^\[Rgba?\]/, '[Color]')
    .replace('[RgbTransform]', '[ColorTransform]');
  if (linked && type) return { type, layout: linked };
  if (fieldsOf(part) || part.combinator === 'union')
    return { type: 'object', layout: 'the record below', inner: { part, suffix: '' } };

  const { combinator, args } = part;
  const [first, second] = args.filter(isPart).map((arg) => () => show(arg, link)) as [
    () => Shown,
    () => Shown,
  ];
  const laidOut = (shown: Shown, words: (layout: string) => string): Shown => ({
    ...shown,
    layout: words(shown.layout),
  });
  const list = (item: Shown, words: (layout: string) => string): Shown => ({
    type: `list of ${item.type}`,
    layout: words(item.layout),
    ...(item.inner && { inner: { ...item.inner, suffix: '[]' } }),
  });
  const options = args.at(-1) as Record<string, unknown>;

  switch (combinator) {
    case 'ubN':
    case 'sbN':
    case 'fbN':
    case 'bytes':
      return {
        type: scalarType(part),
        layout: code(`${combinator}(${args.map(amount).join(', ')})`),
      };
    case 'flag':
      return { type: '', layout: '`bit`' };
    case 'pad':
      return { type: '', layout: 'bits up to the next byte' };
    case 'surplus':
      return { type: '', layout: '`rest`' };
    case 'implied':
      return { type: literal(args[0]), layout: 'not stored' };
    case 'lookahead':
      return { type: '', layout: 'not stored: told from the bytes ahead' };
    case 'enumeration':
    case 'lookup': {
      const open = combinator === 'enumeration' ? ' or another `number`' : '';
      const names = args[1] as object;
      return { type: alternatives(names) + open, layout: `${first().layout}: ${named(names)}` };
    }
    case 'flagSet':
      return {
        type: 'list of names, or numbers of other bits',
        layout: `${first().layout}, by bit from the lowest: ${named(args[1] as object)}`,
      };
    case 'fixed':
      return laidOut(first(), (stored) => `${stored} divided by ${2 ** (args[1] as number)}`);
    case 'escaped':
      return laidOut(first(), (short) => `${short} (255 announces a ${second().layout})`);
    case 'byWidth': {
      const [narrow, wide] = (args[1] as Part[]).map((option) => show(option, link).layout);
      return { type: '`number`', layout: `${wide} if ${code(amount(args[0]))}, else ${narrow}` };
    }
    case 'branch':
      return { type: scalarType(part), layout: `${first().layout} offset in bytes` };
    case 'width':
      return laidOut(first(), (stored) =>
        options.plus ? `${stored} plus ${options.plus}` : stored,
      );
    case 'array':
      return list(first(), (item) => `${code(amount(args[0]))} × ${item}`);
    case 'countPrefixed':
      return list(second(), (item) => `${first().layout} count, then that many of ${item}`);
    case 'repeated':
      return list(first(), (item) => `${item}, repeated to the end`);
    case 'terminated': {
      const end = typeof args[0] === 'number' ? `${args[0]} zero bits` : 'an empty mask';
      return list(first(), (item) => `${item}, repeated, then ${end}`);
    }
    case 'offsetTable': {
      const offsets = options.count
        ? 'an offset for each item and one for the end (`u32` if `wideOffsets`, else `u16`)'
        : 'a `u16` offset for each item';
      return list(first(), (item) => `${offsets}, from the table's start; then each ${item}`);
    }
    case 'lengthPrefixed':
      return laidOut(second(), (body) => `${first().layout} size in bytes, then ${body}`);
    case 'sized':
      return laidOut(first(), (body) => `${body} in ${code(args[0])} bytes`);
    case 'located':
      return laidOut(first(), (body) => `${body}, where ${code(args[0])} points`);
    case 'defaultAtEnd':
      return laidOut(first(), (stored) => `${stored}, if bytes are left`);
    case 'ifElse': {
      const condition = amount(args[0]);
      if (condition === 'escapedCounts') return second();
      const [yes, no] = [first().layout, second().layout];
      if (condition !== 'SWF 6')
        return { ...first(), layout: `${yes} if ${code(condition)}, else ${no}` };
      return laidOut(first(), () => `${yes}; before SWF 6, ${/`\w+`/.exec(no)![0]}`);
    }
    default:
      if (args.length === 0) return { type: scalarType(part), layout: code(combinator) };
      if (KEEP_THE_LAYOUT.includes(combinator)) return first();
      throw new Error(`scripts/fields/layout.ts has no words for the combinator ${combinator}.`);
  }
};

/** These give their codec a role, a condition or a context, which the other columns show. */
// prettier-ignore
const KEEP_THE_LAYOUT = [
  'when', 'optional', 'marked', 'refine', 'imap', 'widthScope', 'storeWidth', 'within', 'flagOf',
  'count', 'byteLength', 'offset', 'reserved', 'constant', 'derived', 'declared',
];
