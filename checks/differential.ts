/**
 * Compares our values, field by field, with those of `swf-parser` and `avm1-parser`, the peers, on
 * a folder of real files. A difference that is not one of their known faults fails the check.
 */
import { inspect } from 'node:util';
import { isLeft } from 'fp-ts/lib/Either.js';
import { DEFAULT_MOVIE_LIMITS, decodeMovie, standardTagSet } from '../src/index.js';
import { openEnvelope } from '../src/movie/envelope/index.js';
import { compareMovie, type Observer } from './differential/compare.js';
import { knownFaults } from './differential/known-faults.js';
import { corpusFiles } from './support/corpus.js';

type Tally = Map<string, number>;

const add = (tally: Tally, key: string): void => void tally.set(key, (tally.get(key) ?? 0) + 1);
const total = (tally: Tally): number => [...tally.values()].reduce((sum, n) => sum + n, 0);

const compared = { tag: new Map(), action: new Map(), other: new Map() } satisfies Record<
  string,
  Tally
>;
const unread = { refused: new Map(), 'no answer': new Map() } satisfies Record<string, Tally>;
const explained: Tally = new Map();
const unexplained: Tally = new Map();
const examples = new Map<string, string>();
let fieldCount = 0;

const show = (value: unknown): string =>
  inspect(value, { depth: 1, breakLength: Infinity, maxArrayLength: 8, maxStringLength: 60 });

const fail = (kind: string, example: string): void => {
  add(unexplained, kind);
  if (!examples.has(kind)) examples.set(kind, example);
};

const observerFor = (file: string, version: number): Observer => ({
  compared: (kind, type, fields) => {
    add(compared[kind], type);
    fieldCount += fields;
  },
  unread: (type, why) => add(unread[why], type),
  differs: (difference) => {
    const { type, field, ours, theirs } = difference;
    const fault = knownFaults.find(({ explains }) => explains(difference, version));
    if (fault) add(explained, fault.reason);
    else fail(`${type} ${field}`, `${file}: ours ${show(ours)}, theirs ${show(theirs)}`);
  },
});

for (const { name, bytes } of corpusFiles()) {
  // The peers take all text for UTF-8, whatever the version.
  const movie = decodeMovie(bytes, { charset: 'utf-8' });
  const envelope = openEnvelope(bytes, DEFAULT_MOVIE_LIMITS.maxInflatedBytes);
  if (isLeft(movie)) fail('unreadable file', `${name}: ${movie.left.message}`);
  else if (!isLeft(envelope))
    compareMovie(observerFor(name, movie.right.version), movie.right, envelope.right.body);
}

const print = (title: string, tally: Tally): void => {
  const entries = [...tally].sort(([, a], [, b]) => b - a).map(([key, n]) => `${key} ${n}`);
  console.log(`${title}: ${total(tally)}\n  ${entries.join(', ') || 'none'}`);
};

const uncovered = (members: readonly { readonly type: string }[], tally: Tally): string =>
  members.flatMap(({ type }) => (tally.has(type) ? [] : [type])).join(', ') || 'none';

print('Tags compared', compared.tag);
print('Actions compared', compared.action);
print('Other things compared', compared.other);
console.log(`Fields compared: ${fieldCount}`);
print('Read by us, refused by the peer', unread.refused);
print('Read by us, no answer from the peer in time', unread['no answer']);
console.log(
  `Tags that no second parser covers:\n  ${uncovered(standardTagSet.tags, compared.tag)}`,
);
console.log(
  `Actions that no second parser covers:\n  ${uncovered(standardTagSet.actions, compared.action)}`,
);
console.log(`Differences owed to known faults of the peers: ${total(explained)}`);
for (const { reason } of knownFaults) console.log(`  ${explained.get(reason) ?? 0}: ${reason}`);
console.log(`Unexplained differences: ${total(unexplained)}`);
for (const [kind, n] of unexplained)
  console.log(`  ${n} of ${kind}, first in ${examples.get(kind)}`);

if (unexplained.size > 0 || compared.tag.size === 0) process.exitCode = 1;
