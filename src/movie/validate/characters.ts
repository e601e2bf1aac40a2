import { formatPath, type Path, type Typed } from '../../combinators/index.js';
import { memoize, once, property, sameMeaning } from '../../combinators/internal.js';
import type { ShapeRecord } from '../../records/shape-records.js';
import { directoryOf, type Directory } from '../characters/references/names.js';
import { referencesIn } from '../characters/references/references.js';
import { asStandard, type Catalog } from '../walk/catalog.js';
import { MAX_ID, definedBy, type Mention } from '../walk/ids.js';
import { leadingId } from '../walk/opaque.js';
import { pathOf, type Node } from '../walk/tree.js';
import type { FindingCode, FindingKind, Rule, Subject } from './model.js';

/** The directory of the movie that is being checked, which the rules share. */
export const directoryFor: (subject: Subject) => Directory = /* @__PURE__ */ memoize(
  ({ catalog, nodes }: Subject) => directoryOf(catalog, nodes),
);

const isInside = (node: Node, outer: Node | undefined): boolean => {
  for (let at = node.parent; at; at = at.parent) if (at === outer) return true;
  return false;
};

const where = (node: Node): string => formatPath(pathOf(node));

const graded = (code: FindingCode, isHarmless: boolean): FindingKind =>
  isHarmless ? { code, severity: 'warning' } : { code };

const isInRange = (id: number): boolean => Number.isInteger(id) && id >= 0 && id <= MAX_ID;

const MAY_BE_SPRITES = ['DefineSprite', 'ImportAssets', 'ImportAssets2'];

/** Players remove by depth and free nothing, so they never look these ids up. */
const IGNORE_THEIR_ID = ['RemoveObject', 'FreeCharacter'];

/** These work ahead of their character, or are only notes and hints. */
const MAY_COME_EARLY = [
  'SymbolClass',
  'DoInitAction',
  'DefineFontName',
  'DefineFontAlignZones',
  'CSMTextSettings',
  'NameCharacter',
];

/** Whether a path leads into a fill of a shape that none of its records chooses. */
const isUnusedFill = (catalog: Catalog, record: Typed, path: Path): boolean => {
  const tag = asStandard(catalog, record);
  const list = path.indexOf('fillStyles');
  if (!tag || list < 0) return false;
  const records = property(property(tag, 'startEdges') ?? tag, 'records') as ShapeRecord<unknown>[];
  // The list holds from the record that brings it, or from the start, up to the next such record.
  const start = list === 0 ? -1 : Number(path[list - 2]);
  const style = Number(path[list + 1]) + 1;
  for (let index = Math.max(start, 0); index < records.length; index++) {
    const change = records[index]!;
    if (change.type !== 'StyleChange') continue;
    if (change.newStyles && index !== start) break;
    if (change.fillStyle0 === style || change.fillStyle1 === style) return false;
  }
  return true;
};

/**
 * Whether the referenced character would not be drawn anyway, so that its absence changes nothing.
 */
const showsNothing = (catalog: Catalog, record: Typed, { path }: Mention): boolean =>
  isUnusedFill(catalog, record, path) ||
  (record.type === 'DefineEditText' && !property(record, 'useOutlines'));

/**
 * Whether a reference to a missing character is harmless. Released games place id 65535, to no
 * effect.
 */
const isLeftover = ({ type }: Typed, { id, role }: Mention): boolean =>
  role === 'extends' || id === MAX_ID || type === 'SymbolClass' || type === 'ExportAssets';

/** For each tag, the frame of the main timeline with which it loads. */
const loadFrames = (nodes: readonly Node[]): ReadonlyMap<Node, number> => {
  let frame = 0;
  return new Map(
    nodes.map((node) => [node, !node.parent && node.record.type === 'ShowFrame' ? frame++ : frame]),
  );
};

/** A character looks up what it shows when it is shown. Only a text field takes its font as it loads. */
const looksUpLate = (catalog: Catalog, { record, parent }: Node, { role }: Mention): boolean =>
  role === 'uses' &&
  !['DefineEditText', 'ExportAssets'].includes(record.type) &&
  (parent !== undefined || definedBy(catalog, record).length > 0);

/** Each character is defined once and before its use, and each sprite is initialized at most once. */
export const characterRule: Rule = (subject) => {
  const { catalog, nodes } = subject;
  const directory = directoryFor(subject);
  const { definitions } = directory;
  // A tag that was not decoded may well be the definition.
  const unread = new Set(nodes.map(({ record }) => leadingId(record)));
  const defined = new Set<number>();
  const initialized = new Map<number, Node>();
  const frames = once(() => loadFrames(nodes));

  return (node, report) => {
    const { record } = node;
    const tag = asStandard(catalog, record);
    const ignoresId = tag !== undefined && IGNORE_THEIR_ID.includes(tag.type);
    for (const reference of referencesIn(directory, record)) {
      const { id, role, path } = reference;
      // Names are looked up while the movie plays, so their order is free.
      if (reference.by !== 'id') continue;
      const definition = definitions.get(id);
      if (!isInRange(id)) {
        report('id-out-of-range', path, `the id ${id} is outside 0..${MAX_ID}`);
      } else if (role === 'defines') {
        if (id === 0) {
          const cause =
            'the id 0 plays, but cannot be bound to a class or be the sound of a button';
          report(graded('id-out-of-range', true), path, cause);
        }
        if (definition && defined.has(id)) {
          report('id-defined-twice', path, `${where(definition)} already defines character ${id}`);
        }
        defined.add(id);
      } else if (ignoresId) {
        continue;
      } else if (!definition) {
        if (unread.has(id) || tag?.type === 'DoInitAction') continue;
        const isHarmless =
          isLeftover(record, reference) || showsNothing(catalog, record, reference);
        const code = id === 0 ? 'id-out-of-range' : 'id-undefined';
        report(graded(code, isHarmless), path, `no tag defines character ${id}`);
      } else if (!defined.has(id)) {
        const isHarmless =
          MAY_COME_EARLY.includes(record.type) ||
          showsNothing(catalog, record, reference) ||
          (looksUpLate(catalog, node, reference) &&
            frames().get(node) === frames().get(definition));
        const cause = `character ${id} is not defined until ${where(definition)}`;
        report(graded('id-used-early', isHarmless), path, cause);
      } else if (role === 'uses' && isInside(node, definition)) {
        const kind = graded('id-used-early', tag?.type === 'ExportAssets');
        report(kind, path, `character ${id} is used inside its own definition`);
      }
    }

    if (tag?.type !== 'DoInitAction') return;
    const { id } = tag;
    const type = definitions.get(id)?.record.type;
    if (type === undefined ? !unread.has(id) : !MAY_BE_SPRITES.includes(type)) {
      const cause = type
        ? `character ${id} is a ${type}, not a sprite`
        : `there is no sprite ${id}`;
      report(graded('init-without-sprite', true), ['id'], cause);
    }
    const earlier = initialized.get(id);
    if (!earlier) return void initialized.set(id, node);
    const kind = graded('init-repeated', sameMeaning(earlier.record, tag));
    report(kind, ['id'], `${where(earlier)} already initializes ${id}`);
  };
};
