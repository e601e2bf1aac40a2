import { formatPath } from '../../combinators/index.js';
import {
  memoize,
  partsOf,
  quote,
  suggestion,
  type Description,
  type FieldDescription,
  type UnknownField,
} from '../../combinators/internal.js';
import { bodyCodec, inMovie } from '../body.js';
import { FIELDS_OUTSIDE_BODY, unknownFieldsIn } from '../unknown-fields.js';
import type { Catalog } from '../walk/catalog.js';
import { pathOf, type Node } from '../walk/tree.js';
import type { FindingKind, Rule } from './model.js';

// A program may keep notes of its own on a record, and they do no harm.
const UNKNOWN_FIELD: FindingKind = {
  code: 'malformed-tag',
  rule: 'unknown-field',
  severity: 'warning',
};

/** What other Flash tools call our fields. */
const USUAL_NAMES = new Map([
  ['x', 'translateX'],
  ['y', 'translateY'],
  ['tx', 'translateX'],
  ['ty', 'translateY'],
  ['a', 'scaleX'],
  ['b', 'skew0'],
  ['c', 'skew1'],
  ['d', 'scaleY'],
  ['characterId', 'id'],
]);

const shownKeys = (fields: readonly FieldDescription[]): readonly string[] =>
  fields.filter(({ presence }) => presence !== 'hidden').map(({ key }) => key);

const keysOf: (description: Description) => readonly string[] = memoize(
  (description: Description) =>
    description.kind === 'struct'
      ? shownKeys(description.fields)
      : description.kind === 'lazy'
        ? []
        : partsOf(description).flatMap(keysOf),
);

const familyOf = (type: string): string => type.replace(/\d+$/, '');

/** The first tag or action of the same family, as PlaceObject3 is of PlaceObject2's, with a field. */
const relativeWith = ({ tags, actions }: Catalog, type: string, key: string): string | undefined =>
  [...tags.values(), ...actions.values()]
    .filter((codec) => familyOf(codec.type) === familyOf(type))
    .sort((a, b) => a.since - b.since)
    .find((codec) => codec.type !== type && keysOf(codec.description).includes(key))?.type;

/** A name that holds the key as a word, as `xMin` holds `x`, or starts with it. */
const longerName = (key: string, names: readonly string[]): string | undefined =>
  names.find((name) => name.split(/(?=[A-Z\d])/).some((word) => word.toLowerCase() === key)) ??
  names.find((name) => key !== '' && name.startsWith(key));

const causeOf = (catalog: Catalog, { path, record, fields }: UnknownField): string => {
  const key = String(path.at(-1));
  const own = shownKeys(fields);
  const type = own.includes('type') ? String(record.type) : undefined;
  const isMovie = path.length === 1;
  const names = [...(isMovie ? Object.keys(FIELDS_OUTSIDE_BODY) : []), ...own];
  const cause = `${type ?? (isMovie ? 'a movie' : 'this record')} has no such field, so it is ignored`;
  const relative = type && relativeWith(catalog, type, key);
  if (relative) return `${cause}; use a ${relative}`;
  if (fields.some((field) => field.key === key)) return `${cause}; the encoder works it out`;
  const usual = names.find((name) => name === USUAL_NAMES.get(key));
  const near = usual ? '' : suggestion(key, names);
  const meant = usual ?? longerName(key, names);
  const advice = meant ? `; did you mean ${quote(meant)}?` : `; its fields are ${names.join(', ')}`;
  return cause + (near || advice);
};

/** No record has a property that the encoder would ignore. */
export const unknownFieldRule: Rule = ({ movie, catalog, nodes }, reportInMovie) => {
  const unknown = unknownFieldsIn(inMovie(movie, bodyCodec(catalog.tagSet)), movie);
  if (unknown.length === 0) return () => {};
  // Each is reported with the innermost tag around it, to keep the findings in file order.
  const nodeAt = new Map(nodes.map((node) => [formatPath(pathOf(node)), node]));
  const inTags = new Map<Node, UnknownField[]>(nodes.map((node) => [node, []]));
  for (const field of unknown) {
    let node: Node | undefined;
    for (let length = field.path.length - 1; length > 0 && !node; length--)
      node = nodeAt.get(formatPath(field.path.slice(0, length)));
    if (node) inTags.get(node)!.push(field);
    else reportInMovie(UNKNOWN_FIELD, field.path, causeOf(catalog, field));
  }
  return (node, report) => {
    for (const field of inTags.get(node)!)
      report(UNKNOWN_FIELD, field.path.slice(pathOf(node).length), causeOf(catalog, field));
  };
};
