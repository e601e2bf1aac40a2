import { byId } from './dom.js';

/** The button that each letter presses, with Ctrl or Cmd. */
const BUTTONS = new Map([
  ['o', 'open'],
  ['s', 'save'],
  ['z', 'undo'],
]);

/** Sets up the keys that work anywhere in the page. */
export const bindShortcuts = (): void =>
  addEventListener('keydown', (event) => {
    const { key, ctrlKey, metaKey, altKey, shiftKey, target } = event;
    const isTyping = target instanceof HTMLInputElement && target.type !== 'range';
    const isCommand = (ctrlKey || metaKey) && !altKey && !shiftKey;
    const button = isCommand && !(isTyping && key === 'z') ? BUTTONS.get(key) : undefined;
    const isSearch = isCommand ? key === 'f' : key === '/' && !isTyping;
    if (button === undefined && !isSearch) return;
    event.preventDefault();
    // Saving takes in an edit that is still being typed.
    if (button === 'save' && target === byId('value')) byId('tree').focus();
    if (button !== undefined) return byId(button).click();
    byId('search').focus();
    byId<HTMLInputElement>('search').select();
  });
