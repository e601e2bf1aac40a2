import { printable } from '#inspector';
import { byId, onKeys } from './dom.js';

/** One edit of a field. */
export interface Edit {
  /** The value that the input is laid over. */
  readonly over: Element;
  readonly label: string;
  readonly text: string;
  /** Gives the reason if the text is refused. */
  readonly apply: (text: string) => Promise<string | undefined>;
}

const LEAST_WIDTH = 220;

/** The input that edits a field in its row. */
export interface Editor {
  readonly open: (edit: Edit) => void;
  /** Gives up what was typed. */
  readonly close: () => void;
}

/** Sets up the editor. Enter applies what was typed, and so does leaving it. */
export const editor = (): Editor => {
  const [box, tree, refusal] = [byId('editor'), byId('tree'), byId('refusal')];
  const input = byId<HTMLInputElement>('value');
  let current: Edit | undefined;
  let openedAt = 0;

  const close = (): void => {
    current = undefined;
    if (document.activeElement === input) tree.focus();
    box.hidden = true;
  };

  const refuse = (reason: string): void => {
    refusal.textContent = printable(reason);
    input.ariaInvalid = String(reason !== '');
  };

  const commit = async (): Promise<void> => {
    if (!current || input.readOnly) return;
    if (input.value === current.text) return close();
    input.readOnly = true;
    const reason = await current.apply(input.value).finally(() => (input.readOnly = false));
    if (reason === undefined) return close();
    refuse(reason);
    input.focus();
  };

  /** A refusal is shown once. Leaving it then gives the edit up, so that nobody is trapped. */
  const leave = (): void => (input.ariaInvalid === 'true' ? close() : void commit());

  onKeys(input, { Enter: () => void commit(), Escape: close });
  input.addEventListener('input', () => refuse(''));
  // Going to another window, to copy something, keeps what was typed.
  input.addEventListener('blur', () => document.activeElement !== input && leave());
  tree.addEventListener('scroll', () => tree.scrollTop !== openedAt && leave());

  const open = (edit: Edit): void => {
    [current, openedAt] = [edit, tree.scrollTop];
    const [holder, value] = [tree.getBoundingClientRect(), edit.over.getBoundingClientRect()];
    const top = (value.top + value.bottom - 24) / 2 - holder.top;
    box.style.top = `${top}px`;
    box.style.left = `${Math.max(Math.min(value.left - holder.left - 3, holder.width - LEAST_WIDTH), 4)}px`;
    box.classList.toggle('upwards', top > holder.height * 0.6);
    box.hidden = false;
    refuse('');
    input.ariaLabel = edit.label;
    input.value = edit.text;
    input.focus();
    input.select();
  };
  return { open, close };
};
