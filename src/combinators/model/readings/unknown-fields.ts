import type { Dependency } from '../dependency.js';
import type { Description, FieldDescription } from '../description.js';
import type { Path } from '../errors.js';
import { branchesOf, BRANCHING, each, fold, SCALARS, WRAPPERS } from '../fold.js';
import { emptyScope, type Scope } from '../scope.js';
import { isPlain, property, sameMeaning, type Plain } from '../values.js';
import { caseFor } from './cases.js';
import { isKnown, tried } from './fits.js';

/** A property that its record lacks, and so the encoder ignores. */
export interface UnknownField {
  /** It ends with the property's key. */
  readonly path: Path;
  readonly record: Plain;
  /** The fields that the record does have. */
  readonly fields: readonly FieldDescription[];
}

type Found = readonly UnknownField[];
/** The answer of the last alternatives that each value met, so that they do not multiply the work. */
type Answers = Map<unknown, readonly [Description, Found]>;
type Search = (value: unknown, scope: Scope, answers: Answers) => Found;
type Read = (part: Description) => Search;

const NONE: Found = [];

const addBelow = (key: string | number, inner: Found, found: UnknownField[]): void => {
  for (const field of inner) found.push({ ...field, path: [key, ...field.path] });
};

/** Earlier fields and running widths are known only to a reader or a writer. */
const restsOnContexts = (input: string | Dependency<unknown>): boolean =>
  typeof input !== 'string' &&
  input.uses.length === 0 &&
  !('max' in input) &&
  (input.sources ?? []).every(restsOnContexts);

const searchOf = fold<Search>({
  ...each([...SCALARS, 'sparse'], () => () => NONE),
  ...each([...WRAPPERS, 'orBytes'], ({ inner }, read: Read) => read(inner)),
  list: ({ item }, read) => {
    const search = read(item);
    return (list, scope, answers) => {
      const found: UnknownField[] = [];
      if (Array.isArray(list))
        list.forEach((part, index) => addBelow(index, search(part, scope, answers), found));
      return found;
    };
  },
  struct: ({ fields }, read) => {
    const searches = new Map(
      fields
        .filter(({ key }) => isKnown(fields, key))
        .map(({ key, description }) => [key, read(description)]),
    );
    return (record, scope, answers) => {
      const found: UnknownField[] = [];
      if (!isPlain(record) || ArrayBuffer.isView(record)) return found;
      for (const key of Object.keys(record)) {
        if (record[key] === undefined || key === 'wire') continue;
        const search = searches.get(key);
        if (search) addBelow(key, search(record[key], scope, answers), found);
        else found.push({ path: [key], record, fields });
      }
      return found;
    };
  },
  union: (node, read) => (value, scope, answers) => {
    const member = caseFor(node, property(value, 'type'));
    return member ? read(member)(value, scope, answers) : NONE;
  },
  // A property that `to` makes again from the other fields is not lost.
  mapped: (node, read) => (value, scope, answers) =>
    tried(() => {
      const stored = node.from(value);
      const found = read(node.inner)(stored, scope, answers);
      if (found.length === 0) return found;
      const kept = structuredClone(stored);
      for (const { path } of found)
        delete (path.slice(0, -1).reduce(property, kept) as Plain)[path.at(-1)!];
      return sameMeaning(node.to(kept), value) ? NONE : found;
    }) ?? NONE,
  // Unless contexts alone decide, a value is taken to have the layout that knows most of it.
  ...each(BRANCHING, (node, read: Read): Search => (value, scope, answers) => {
    if (node.kind === 'ifElse' && restsOnContexts(node.condition))
      return read(tried(() => node.condition.get(scope)) ? node.yes : node.no)(
        value,
        scope,
        answers,
      );
    const answer = answers.get(value);
    if (answer?.[0] === node) return answer[1];
    let fewest: Found | undefined;
    for (const branch of branchesOf(node)) {
      const found = read(branch)(value, scope, answers);
      if (found.length === 0) return found;
      if (!fewest || found.length < fewest.length) fewest = found;
    }
    answers.set(value, [node, fewest!]);
    return fewest!;
  }),
  provided: (node, read) => (value, scope, answers) =>
    read(node.inner)(value, Object.assign([...scope], { [node.slot]: node.value }), answers),
  lazy: (node, read) => (value, scope, answers) => read(node.get())(value, scope, answers),
  supplied: (node, read) => (value, scope, answers) =>
    read(node.source.get(scope)().description)(value, scope, answers),
});

/** The properties of a value, at any depth, that their records lack. The value must not hold itself. */
export const unknownFields = (description: Description, value: unknown): Found =>
  searchOf(description)(value, emptyScope(), new Map());
