// The files that the command line names: KEY=PATH, --add-characters and --po.
import { kindOfCode } from '../../media/extract/kinds.js';
import type { Library } from '../../media/extract/library.js';
import { fitsPattern } from '../../media/extract/select.js';
import { symbolsOf, type MovieSymbol } from '../../media/extract/symbols.js';
import { definitionOf } from '../../movie/characters/queries.js';
import { CliError } from '../errors.js';
import { readInput } from '../input.js';
import { checked, editKindOf, targetName, type Edit, type Findings, type Target } from './edit.js';
import type { PatchFlags } from './flags.js';

/** The start of a sound stream's file name: `0-stream`, `12-stream-2`. */
export const STREAM_KEY = /^(\d+)-stream(?:-(\d+))?$/;

const SCRIPT_FILE = /\.avm[12]$/i;
const SCRIPT_KEY = /^\d+-(frame\d+|init|button|class|script|functions)(-|$)/;

const split = (pair: string): readonly [key: string, path: string] => {
  const [, key, path] = /^(.+?)=(.+)$/s.exec(pair) ?? [];
  if (key !== undefined && path !== undefined) return [key, path];
  const hint = /\.po$/i.test(pair) ? 'a PO file goes after --po' : 'a folder goes after --from';
  throw new CliError(`${pair}: expected KEY=PATH, such as 7=logo.png; ${hint}`);
};

const definition = (id: number, { catalog, nodes }: Library) =>
  definitionOf(catalog, nodes, id)?.record;

const kindOf = (id: number, library: Library) =>
  kindOfCode(library.catalog.tags.get(definition(id, library)?.type ?? '')?.code);

const distinctIds = (symbols: readonly MovieSymbol[]) => [...new Set(symbols.map(({ id }) => id))];

/** An id wins over a name that is a number, and an export or class name over a font's own. */
const idOfKey = (key: string, library: Library): number => {
  const isNumber = /^\d+$/.test(key);
  if (isNumber && (key === '0' || definition(Number(key), library))) return Number(key);
  const named = symbolsOf(library).filter(({ name }) => name === key);
  const linked = named.filter(({ by }) => by !== 'font');
  const [id, ...others] = distinctIds(linked.length > 0 ? linked : named);
  if (id === undefined) throw new CliError(`${key}: the movie has no character of this id or name`);
  if (others.length === 0) return id;
  throw new CliError(`${key}: this name has the ids ${[id, ...others].join(', ')}; give one`);
};

const targetOf = (key: string, library: Library): Target => {
  const [, timeline, stream = 1] = STREAM_KEY.exec(key) ?? [];
  if (timeline) return { kind: 'soundStream', id: Number(timeline), stream: Number(stream) };
  const id = idOfKey(key, library);
  const kind = kindOf(id, library);
  if (kind) return { kind: editKindOf(kind, key), id };
  const type = definition(id, library)?.type;
  if (id === 0 || type === 'DefineSprite') return { kind: 'soundStream', id };
  const what = type ? `a ${type}` : 'not defined in this movie';
  throw new CliError(`${key}: character ${id} is ${what}, so no file can replace it`);
};

/** Fonts that only name one of the device's need no glyphs, so a pattern passes over them. */
const fontsFor = (key: string, library: Library): readonly number[] => {
  if (/^\d+$/.test(key)) return [idOfKey(key, library)];
  const ids = distinctIds(symbolsOf(library).filter(({ name }) => fitsPattern(key, name)));
  const fonts = [...library.fonts.values()].filter(({ id }) => key === '*' || ids.includes(id));
  const wanted = /[*?]/.test(key) ? fonts.filter(({ glyphs }) => glyphs.length > 0) : fonts;
  if (wanted.length > 0) return wanted.map(({ id }) => id);
  throw new CliError(`${key}: the movie has no font of this name`);
};

/** Reads the files that the command line names. */
export const editsFromArguments = async (
  pairs: readonly string[],
  { addCharacters = [], po }: PatchFlags,
  library: Library,
  findings: Findings,
): Promise<readonly Edit[]> => {
  const edits: Edit[] = [];
  const add = async (path: string, targets: readonly Target[]): Promise<readonly Edit[]> => {
    const data = await readInput(path);
    for (const target of targets) {
      const earlier = edits.find((edit) => targetName(edit) === targetName(target));
      // A font may take characters from several files.
      if (earlier && target.kind !== 'characters') {
        throw new CliError(`${targetName(target)} is given twice: ${earlier.path} and ${path}`);
      }
      edits.push({ ...target, path, data });
    }
    return edits;
  };
  for (const pair of pairs) {
    await checked(findings, () => {
      const [key, path] = split(pair);
      const isScript = SCRIPT_FILE.test(path) || SCRIPT_KEY.test(key);
      return add(path, [
        isScript ? { kind: 'script', id: 0, script: key } : targetOf(key, library),
      ]);
    });
  }
  for (const pair of addCharacters) {
    await checked(findings, () => {
      const [key, path] = split(pair);
      const targets = fontsFor(key, library).map((id): Target => ({ kind: 'characters', id }));
      return add(path, targets);
    });
  }
  if (po !== undefined) await checked(findings, () => add(po, [{ kind: 'translation', id: 0 }]));
  return edits;
};
