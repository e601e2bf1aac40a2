/** An element of `page.html`. */
export const byId = <E extends HTMLElement = HTMLElement>(id: string): E =>
  document.getElementById(id) as E;

/** A new element. Strings become text nodes: nothing in this page is ever parsed as markup. */
export const element = <Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  className = '',
  ...children: readonly (Node | string)[]
): HTMLElementTagNameMap[Name] => {
  const made = document.createElement(name);
  if (className) made.className = className;
  made.append(...children);
  return made;
};

/** The number in a `data-` attribute of what an event hit, or of an element around that. */
export const numberAt = ({ target }: Event, name: string): number | undefined => {
  const holder = target instanceof Element ? target.closest(`[data-${name}]`) : null;
  return holder ? Number(holder.getAttribute(`data-${name}`)) : undefined;
};

/** Runs the action of a key, named as in `KeyboardEvent.key`, in place of the browser's own. */
export const onKeys = (target: HTMLElement, actions: Readonly<Record<string, () => void>>): void =>
  target.addEventListener('keydown', (event) => {
    const isShortcut = event.ctrlKey || event.metaKey || event.altKey || event.isComposing;
    if (isShortcut || !Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]!();
  });

/** Lets the browser handle input and paint, before or between pieces of long work. */
export const pause = (milliseconds = 0): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

/** The nearest number in a range. */
export const clamp = (value: number, min: number, max: number): number =>
  Math.max(min, Math.min(max, value));

/** What was thrown, in words. */
export const messageOf = (thrown: unknown): string =>
  thrown instanceof Error ? thrown.message : String(thrown);
