import { printable } from '#inspector';
import { byId, clamp, element, numberAt, onKeys } from './dom.js';
import { listKeys, virtualList } from './virtual-list.js';

const ROW_HEIGHT = 42;

/** An entry that leads to a place in the movie. */
export interface Place {
  readonly title: string;
  readonly detail: string;
  readonly severity?: string;
}

/** The results of a search, or the findings. */
export interface PlaceList<P> {
  /** Shows some places. Given the same list again, grown, it keeps its selection. */
  readonly show: (places: readonly P[]) => void;
  readonly moveBy: (count: number) => void;
}

/** Makes an element a list of places. Enter goes on to the tree. */
export const placeList = <P extends Place>(
  box: HTMLElement,
  onSelect: (place: P) => void,
): PlaceList<P> => {
  let places: readonly P[] = [];
  let selected = -1;
  const selectedId = `${box.id}-selected`;

  const list = virtualList(box, ROW_HEIGHT, (index) => {
    const { title, detail, severity = '' } = places[index]!;
    const parts = [element('b', '', printable(title)), element('span', '', printable(detail))];
    const item = element('div', `place ${severity}`, ...parts);
    item.role = 'option';
    item.title = printable(detail);
    item.dataset.index = String(index);
    item.ariaSelected = String(index === selected);
    if (index === selected) item.id = selectedId;
    return item;
  });
  box.setAttribute('aria-activedescendant', selectedId);

  const select = (index: number): void => {
    if (places.length === 0) return;
    selected = clamp(index, 0, places.length - 1);
    list.reveal(selected);
    onSelect(places[selected]!);
  };
  const moveBy = (count: number): void => select(selected + count);

  onKeys(box, {
    ...listKeys(list, moveBy),
    Enter: () => {
      moveBy(0);
      byId('tree').focus();
    },
  });
  box.addEventListener('click', (event) => {
    const index = numberAt(event, 'index');
    if (index !== undefined) select(index);
  });

  return {
    show: (next) => {
      const isNew = next !== places;
      places = next;
      box.hidden = places.length === 0;
      if (isNew) selected = -1;
      list.update(places.length);
      if (isNew) list.reveal(0);
    },
    moveBy,
  };
};
