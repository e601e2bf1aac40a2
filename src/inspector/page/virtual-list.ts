import { clamp, element } from './dom.js';

/** Browsers cap the height of a box. A longer list scrolls faster than its bar moves. */
const MAX_HEIGHT = 8_000_000;

/** A list of any length, of which only the rows in view exist. */
export interface VirtualList {
  /** Draws the rows in view again, of a list that has this many now. */
  readonly update: (count: number) => void;
  /** Scrolls to a row that is out of view: just far enough if it is near, else to the middle. */
  readonly reveal: (index: number) => void;
  readonly rowsInView: () => number;
}

/** Makes an element scroll through rows of one height. */
export const virtualList = (
  scroller: HTMLElement,
  rowHeight: number,
  drawRow: (index: number) => HTMLElement,
): VirtualList => {
  const rows = element('div');
  const spacer = element('div', '', rows);
  scroller.classList.add('virtual');
  scroller.replaceChildren(spacer);
  let [count, top, knownScroll] = [0, 0, 0];

  const maxTop = (): number => Math.max(count * rowHeight - scroller.clientHeight, 0);
  const speed = (): number =>
    count * rowHeight > MAX_HEIGHT ? maxTop() / (MAX_HEIGHT - scroller.clientHeight) : 1;

  const draw = (): void => {
    top = clamp(top, 0, maxTop());
    const first = Math.floor(top / rowHeight);
    const end = Math.min(Math.ceil((top + scroller.clientHeight) / rowHeight), count);
    rows.style.translate = `0 ${first * rowHeight - top}px`;
    rows.replaceChildren(...Array.from({ length: end - first }, (_, at) => drawRow(first + at)));
  };

  const followScrollBar = (): void => {
    if (scroller.scrollTop === knownScroll) return;
    knownScroll = scroller.scrollTop;
    top = knownScroll * speed();
    draw();
  };
  scroller.addEventListener('scroll', followScrollBar, { passive: true });
  new ResizeObserver(draw).observe(scroller);

  return {
    update: (newCount) => {
      count = newCount;
      spacer.style.height = `${Math.min(count * rowHeight, MAX_HEIGHT)}px`;
      draw();
    },
    reveal: (index) => {
      const [at, height] = [index * rowHeight, scroller.clientHeight];
      const nearest = clamp(top, at + rowHeight - height, at);
      const isNear = Math.abs(nearest - top) <= 2 * rowHeight;
      top = isNear ? nearest : (index - Math.floor(height / rowHeight / 2.5)) * rowHeight;
      draw();
      scroller.scrollTop = top / speed();
      knownScroll = scroller.scrollTop;
    },
    rowsInView: () => Math.max(Math.floor(scroller.clientHeight / rowHeight), 1),
  };
};

/** The keys that move through a list, for `onKeys`. */
export const listKeys = (
  list: VirtualList,
  moveBy: (rows: number) => void,
): Record<string, () => void> => ({
  ArrowUp: () => moveBy(-1),
  ArrowDown: () => moveBy(1),
  PageUp: () => moveBy(-list.rowsInView()),
  PageDown: () => moveBy(list.rowsInView()),
  Home: () => moveBy(-Infinity),
  End: () => moveBy(Infinity),
});
