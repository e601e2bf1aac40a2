import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { show, type Link } from './layout.js';
import { loadDescriptions } from './load.js';
import { typeOf, type Constant, type Part } from './model.js';
import { LAYOUTS_IN_WORDS, NOTATION } from './notation.js';
import { COLUMNS, rowsOf } from './rows.js';
import { commentOf, commentOfName, parse } from './syntax.js';

type Kind = Part & { readonly code: number; readonly since: number };

// The columns are not padded to one width, which would make each edit rewrite a whole table.
const table = (head: readonly string[], rows: readonly (readonly string[])[]): string =>
  `<!-- prettier-ignore -->\n` +
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

const GENERATED = '<!-- Written by `npm run docs:tables` from the descriptions in src/. -->';
const HOW_TO_READ = '[How to read the tables](tag-fields.md#how-to-read-the-tables).';

const TAGS = `Every standard tag, with its fields in the order of the file. [Records](record-fields.md) that
several tags share, [actions](action-fields.md) and [Scaleform's tags](scaleform-fields.md) have pages
of their own. [Tags and actions](tags.md) lists them by code.

A _character_ is a shape, bitmap, font, sound or the like, which one tag defines and others refer to by
its _id_. A _depth_ is a layer of a timeline. A _twip_ is 1/20 of a pixel.`;

const READING = `## How to read the tables

- A field in \`code\` is a property of the decoded value. With a \`?\` it may be absent. Every tag also has
  a \`type\`, which is its name, and may have a \`wire\`, which keeps any unusual way in which the file stored it.
- A field in _italics_ is in the file but not in the value: the encoder works it out.
- "Stored" says when the file has the field. If it is empty, always.
- Bit fields fill each byte from its highest bit down. Any other field starts on a new byte.
- Each tag's body follows a header: a \`u16\` that is 64 times the code plus the body's size in bytes. A
  size of 63 there means that the real size follows as a \`u32\`.

The layouts have the names of the [combinators](combinators.md) and codecs that describe them.

${table(['Layout', 'In the file'], NOTATION)}`;

const ACTIONS = `The AVM1 actions that have a payload. Each starts with its code, a \`u8\`, and the size of its
payload, a \`u16\`. The bodies of functions and blocks follow the payload and do not count towards that
size. An action with a code below 0x80 is that byte alone; [Tags and actions](tags.md) lists those.`;

/** The pages of fields, by file name. */
export const fieldPages = async (): Promise<Record<string, string>> => {
  const modules = await loadDescriptions();
  const actionTypes = parse('model.ts', readFileSync('src/actions/model.ts', 'utf8'));
  const recordOf = (part: Part): Constant | undefined => part.constants?.findLast((c) => c.record);

  /** Each named record that a table has linked to, and the page that it is on. */
  const records = new Map<string, { part: Part; page: string }>();
  const linkFrom =
    (page: string, pageOfNewRecords: string): Link =>
    (part) => {
      const name = recordOf(part)?.record;
      // A blend mode is one number, and reads best in its own row.
      if (!name || part.combinator === 'enumeration' || part.combinator === 'refine')
        return undefined;
      if (!records.has(name)) records.set(name, { part, page: pageOfNewRecords });
      const home = records.get(name)!.page;
      return `[${name}](${home === page ? '' : home}#${name.toLowerCase()})`;
    };

  const section = (name: string, part: Part, link: Link, level: string, facts = ''): string => {
    const members = actionTypes.statements
      .filter(ts.isInterfaceDeclaration)
      .find((statement) => statement.name.text === name)?.members;
    const declared = (key: string) => {
      const member = members?.find((found) => found.name?.getText() === key);
      return member && commentOf(member);
    };
    const rows = rowsOf(part, { name, link, declared });
    const withoutRows = (): string =>
      facts ? 'It has no fields.' : `${show({ ...part, constants: [] }, link).layout}.`;
    const comment = recordOf(part)?.comment ?? commentOfName(actionTypes, name);
    const body = rows.length > 0 ? table(COLUMNS, rows) : (LAYOUTS_IN_WORDS[name] ?? withoutRows());
    return `${level} ${name}\n\n${facts}${comment}\n\n${body}`;
  };

  const kindSection = (kind: Kind, link: Link, level: string, code: string = `${kind.code}`) =>
    section(typeOf(kind)!, kind, link, level, `Code ${code}, from SWF ${kind.since}. `);

  /** The sections of a page's records, by name. Writing one can add others to the map. */
  const recordSections = (page: string, level: string): string[] => {
    const sections: string[] = [];
    for (const [name, found] of records)
      if (found.page === page)
        sections.push(section(name, found.part, linkFrom(page, page), level));
    return sections.sort();
  };

  const families = Object.entries(
    modules['tags/standard-tags']!.tagFamilies as Record<string, Kind[]>,
  );
  const titleOf = (family: string): string => family[0]!.toUpperCase() + family.slice(1);
  const linkTo = (name: string): string => `[${name}](#${name.toLowerCase()})`;
  const contents = families.map(
    ([family, kinds]) =>
      `- **${titleOf(family)}:** ${kinds.map((kind) => linkTo(typeOf(kind)!)).join(', ')}`,
  );
  const fromTags = linkFrom('tag-fields.md', 'record-fields.md');
  const tags = families.flatMap(([family, kinds]) => [
    `## ${titleOf(family)}`,
    ...kinds.map((kind) => kindSection(kind, fromTags, '###')),
  ]);
  const shared = recordSections('record-fields.md', '##');

  const fromActions = linkFrom('action-fields.md', 'action-fields.md');
  const actions = (modules['actions/action-set']!.standardActions as Kind[])
    .filter(({ code }) => code >= 0x80)
    .map((kind) =>
      kindSection(kind, fromActions, '##', `0x${kind.code.toString(16).toUpperCase()}`),
    );

  const fromScaleform = linkFrom('scaleform-fields.md', 'scaleform-fields.md');
  const scaleform = (modules['scaleform/tag-set']!.scaleformTagSet as { tags: Kind[] }).tags
    .filter(
      (kind) => !families.some(([, kinds]) => kinds.some((one) => typeOf(one) === typeOf(kind))),
    )
    .map((kind) => section(typeOf(kind)!, kind, fromScaleform, '##', `Code ${kind.code}. `));

  const page = (title: string, ...parts: string[]): string =>
    `${[`# ${title}`, GENERATED, ...parts].join('\n\n')}\n`;
  return {
    'tag-fields.md': page('The fields of tags', TAGS, contents.join('\n'), READING, ...tags),
    'record-fields.md': page(
      'The fields of records',
      `The records that [tags](tag-fields.md) are made of, by name. ${HOW_TO_READ}`,
      ...shared,
    ),
    'action-fields.md': page(
      'The fields of actions',
      `${ACTIONS}\n${HOW_TO_READ}`,
      ...actions,
      ...recordSections('action-fields.md', '##'),
    ),
    'scaleform-fields.md': page(
      "The fields of Scaleform's tags",
      `The tags that [\`scaleformTagSet\`](../guides/scaleform.md) adds, then their records.\n${HOW_TO_READ}`,
      ...scaleform,
      ...recordSections('scaleform-fields.md', '##'),
    ),
  };
};
