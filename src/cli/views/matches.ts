// What `grep` looks through in a movie.
import { scriptSources } from '../../assembler/movie/scripts.js';
import { catching } from '../../assembler/syntax/errors.js';
import { Reader } from '../../assembler/syntax/reader.js';
import { formatPath } from '../../combinators/index.js';
import { libraryOf, type Library } from '../../media/extract/library.js';
import { textsIn } from '../../media/extract/po.js';
import { symbolsOf } from '../../media/extract/symbols.js';
import { stringOf } from '../../media/extract/text.js';
import { htmlRuns } from '../../movie/characters/references/html.js';
import type { DecodeOptions, Movie } from '../../movie/model.js';
import { asStandard } from '../../movie/walk/catalog.js';
import { pathOf } from '../../movie/walk/tree.js';

/** One place where a pattern is. */
export interface Match {
  readonly kind: 'script' | 'text' | 'symbol';
  /** Of a script: its file as `extract` names it, without any label or extension. Else such as `text 12`. */
  readonly name: string;
  /** Of a script or a text, from 1. */
  readonly line?: number;
  /** In words, such as `class game.Hero, method hit`. */
  readonly where: string;
  readonly text: string;
}

/** Whether a text has what is looked for. */
export type Test = (text: string) => boolean;

/** The strings of a line as the movie has them, where the line has them with escapes. */
const stringsIn = (text: string): readonly string[] => {
  const [reader, strings] = [new Reader({ text }), new Array<string>()];
  for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', reader.at)) {
    reader.at = at;
    const read = catching(() => reader.string());
    if (read._tag === 'Left') break;
    strings.push(read.right);
  }
  return strings;
};

/** A line's first word is a mnemonic or a keyword, not a name. A class may be sought as `game.Hero`. */
const lineHas = (line: string, test: Test): boolean => {
  const operands = line.trim().replace(/^[\w}]+:?\s*/, '');
  if (operands === '') return false;
  return (
    test(operands) ||
    (operands.includes('::') && test(operands.replaceAll('::', '.'))) ||
    (operands.includes('"') && stringsIn(operands).some(test))
  );
};

function* inScripts(
  movie: Movie,
  options: DecodeOptions,
  test: Test,
  warn: (message: string) => void,
): Generator<Match> {
  for (const { name, title, lines } of scriptSources(movie, options)) {
    const listed = catching(lines);
    if (listed._tag === 'Left') warn(`${title} is not searched: ${listed.left.message}`);
    for (const [at, { text, owner }] of (listed._tag === 'Right' ? listed.right : []).entries()) {
      if (lineHas(text, test))
        yield { kind: 'script', name, line: at + 1, where: owner || title, text: text.trim() };
    }
  }
}

function* inTexts(library: Library, test: Test): Generator<Match> {
  for (const tag of textsIn(library).values()) {
    const isField = tag.type === 'DefineEditText';
    const [name, where] = [`text ${tag.id}`, isField ? 'a text field' : 'a static text'];
    for (const [at, text] of stringOf(tag, library)
      .split(/\r\n?|\n/)
      .entries()) {
      // Markup may stand between the letters of a word.
      const shown =
        isField && tag.html
          ? htmlRuns(text)
              .map((run) => run.text)
              .join('')
          : text;
      if (test(text) || test(shown)) yield { kind: 'text', name, line: at + 1, where, text };
    }
    if (isField && tag.variable && test(tag.variable))
      yield { kind: 'symbol', name, where: 'its variable', text: tag.variable };
  }
}

function* inSymbols(library: Library, test: Test): Generator<Match> {
  for (const { name, id, by } of symbolsOf(library)) {
    if (test(name))
      yield { kind: 'symbol', name: `character ${id}`, where: `its ${by} name`, text: name };
  }
  for (const node of library.nodes) {
    const tag = asStandard(library.catalog, node.record);
    const isNamed = tag && 'name' in tag && (tag.type === 'FrameLabel' || 'depth' in tag);
    if (!isNamed || !tag.name || !test(tag.name)) continue;
    const where = tag.type === 'FrameLabel' ? 'a frame label' : 'the name of an instance';
    yield { kind: 'symbol', name: formatPath(pathOf(node)), where, text: tag.name };
  }
}

/** Every line of a script or a text, and every name, that passes a test. */
export function* matchesIn(
  movie: Movie,
  options: DecodeOptions,
  test: Test,
  warn: (message: string) => void,
): Generator<Match> {
  const library = libraryOf(movie, { tagSet: options.tagSet });
  yield* inSymbols(library, test);
  yield* inTexts(library, test);
  yield* inScripts(movie, options, test, warn);
}
