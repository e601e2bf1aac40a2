import { counted, search, type Hit, type Snapshot } from '#inspector';
import { byId, onKeys, pause } from './dom.js';
import { placeList } from './place-list.js';

const MAX_HITS = 10_000;
/** Milliseconds of searching between two chances for the page to respond. */
const SLICE = 12;

/** Sets up the search, and gives the function that tells it of a new movie. */
export const searchBox = (onSelect: (hit: Hit) => void): ((snapshot: Snapshot) => void) => {
  const input = byId<HTMLInputElement>('search');
  const [results, count] = [byId('results'), byId('hit-count')];
  const list = placeList(byId('hits'), onSelect);
  let snapshot: Snapshot;
  let latest: readonly Hit[] = [];

  const run = async (): Promise<void> => {
    const hits: Hit[] = [];
    latest = hits;
    results.hidden = input.value.trim() === '';
    let since = performance.now();
    for (const ofTag of search(snapshot, input.value)) {
      hits.push(...ofTag.slice(0, MAX_HITS - hits.length));
      if (hits.length === MAX_HITS) break;
      if (performance.now() - since < SLICE) continue;
      count.textContent = 'Searching…';
      list.show(hits);
      await pause();
      if (latest !== hits) return;
      since = performance.now();
    }
    list.show(hits);
    const found = counted(hits.length, 'result');
    count.textContent = hits.length === MAX_HITS ? `The first ${found}` : found;
  };

  input.addEventListener('input', () => void run());
  onKeys(input, {
    ArrowDown: () => list.moveBy(1),
    ArrowUp: () => list.moveBy(-1),
    Enter: () => {
      list.moveBy(0);
      if (latest.length > 0) byId('tree').focus();
    },
    Escape: () => {
      input.value = '';
      void run();
      byId('tree').focus();
    },
  });

  return (next) => {
    snapshot = next;
    void run();
  };
};
