import {
  CATEGORIES,
  ancestorsOf,
  counted,
  sizeText,
  treemapOf,
  usageOf,
  type Category,
  type Cell,
  type Row,
  type Share,
  type Snapshot,
} from '#inspector';
import { byId, clamp, element, onKeys } from './dom.js';

/** Where the bytes go. */
export interface TreemapView {
  readonly show: (snapshot: Snapshot) => void;
  /** Marks the tile that a row lies in. */
  readonly select: (row: Row) => void;
}

const tileOf = (cell: Cell, total: number): HTMLButtonElement => {
  const { shares, size, x, y, width, height } = cell;
  const title = shares.length === 1 ? shares[0]!.title : counted(shares.length, 'smaller part');
  const amount = `${sizeText(size)} · ${((100 * size) / total).toFixed(1)}%`;
  const tile = element('button', shares.length > 1 ? 'many' : '');
  tile.dataset.category = cell.category;
  tile.ariaLabel = tile.title = `${title}\n${amount}`;
  tile.style.inset = `${y}px auto auto ${x}px`;
  tile.style.width = `${width}px`;
  tile.style.height = `${height}px`;
  // A narrow tile has room only for what tells it from its neighbours.
  const short = width < 150 ? title.replace(/^\w+ (?=#)/, '') : title;
  if (width > Math.min(short.length * 7 + 12, 48) && height > 22)
    tile.append(element('b', '', short));
  if (width > 56 && height > 38)
    tile.append(element('span', '', width > 110 ? amount : sizeText(size)));
  return tile;
};

/** Sets up the treemap. A tile leads to its tag, and one of many small parts zooms in on them. */
export const treemapView = (onSelect: (row: Row) => void): TreemapView => {
  const [map, legend, zoomOut] = [byId('treemap'), byId('legend'), byId('zoom-out')];
  let all: readonly Share[] = [];
  let shown = all;
  let tiles: readonly { readonly cell: Cell; readonly tile: HTMLElement }[] = [];
  let [total, selected] = [0, [] as readonly Row[]];

  const mark = (): void => {
    const holding = (row: Row) =>
      tiles.find(({ cell }) => cell.shares.some((share) => share.row === row));
    const current = selected.map(holding).find(Boolean);
    for (const held of tiles) {
      held.tile.ariaCurrent = String(held === current);
      held.tile.tabIndex = held === (current ?? tiles[0]) ? 0 : -1;
    }
  };

  const draw = (): void => {
    const hadFocus = map.contains(document.activeElement);
    tiles = treemapOf(shown, map.clientWidth, map.clientHeight).map((cell) => {
      const tile = tileOf(cell, total);
      tile.onclick = () =>
        cell.shares.length > 1 ? zoom(cell.shares) : onSelect(cell.shares[0]!.row);
      return { cell, tile };
    });
    map.replaceChildren(...tiles.map(({ tile }) => tile));
    mark();
    if (hadFocus) tiles[0]?.tile.focus();
  };

  const zoom = (shares: readonly Share[], category?: Category): void => {
    shown = shares;
    zoomOut.hidden = shares === all;
    for (const button of legend.querySelectorAll('button'))
      button.ariaPressed = String(button.dataset.category === category);
    draw();
  };

  const legendItem = (category: Category): readonly HTMLElement[] => {
    const shares = all.filter((share) => share.category === category);
    if (shares.length === 0) return [];
    const size = element('span', 'note', sizeText(shares.reduce((sum, { size }) => sum + size, 0)));
    const button = element('button', '', element('span', 'dot'), category, size);
    button.dataset.category = category;
    button.onclick = () => (button.ariaPressed === 'true' ? zoom(all) : zoom(shares, category));
    return [button];
  };

  const moveBy = (count: number) => (): void => {
    const at = tiles.findIndex(({ tile }) => tile === document.activeElement);
    tiles[clamp(at + count, 0, tiles.length - 1)]?.tile.focus();
  };
  const [back, on] = [moveBy(-1), moveBy(1)];
  onKeys(map, { ArrowLeft: back, ArrowUp: back, ArrowRight: on, ArrowDown: on });
  onKeys(byId('usage'), { Escape: () => zoom(all) });
  zoomOut.onclick = () => {
    zoom(all);
    tiles[0]?.tile.focus();
  };
  new ResizeObserver(draw).observe(map);

  return {
    show: (snapshot) => {
      [all, total] = [usageOf(snapshot), snapshot.file.bytes.length];
      legend.replaceChildren(...CATEGORIES.flatMap(legendItem));
      zoom(all);
    },
    select: (row) => {
      selected = [row, ...ancestorsOf(row)];
      mark();
    },
  };
};
