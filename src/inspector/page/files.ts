import { byId, element } from './dom.js';

/** Tells of each file that is dropped on the page or chosen with the Open button. */
export const onFile = (open: (file: File) => void): void => {
  const picker = byId<HTMLInputElement>('picker');
  byId('open').onclick = () => picker.click();
  picker.onchange = () => {
    if (picker.files?.[0]) open(picker.files[0]);
    // Choosing the same file again is then a change too.
    picker.value = '';
  };
  const showTarget = (isOver: boolean) => document.body.classList.toggle('dragging', isOver);
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    showTarget(true);
  });
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget === null && showTarget(false));
  addEventListener('drop', (event) => {
    showTarget(false);
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    open(file);
  });
};

/** Long enough for any browser to have read a download. */
const KEEP_DOWNLOAD = 60_000;

/** Hands a file to the browser to save. */
export const download = (name: string, bytes: Uint8Array<ArrayBuffer>): void => {
  const link = element('a');
  link.href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_DOWNLOAD);
};

/** The name to save a movie under. It is never the original's, and always a movie's. */
export const savedName = (name: string, scaleform: boolean | undefined): string => {
  const extension = /\.(swf|gfx)$/i.exec(name)?.[0];
  const stem = name.slice(0, name.length - (extension?.length ?? 0));
  return `${stem}-edited${extension ?? (scaleform ? '.gfx' : '.swf')}`;
};

/** The bytes of some base64. */
export const fromBase64 = (text: string): Uint8Array => {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return bytes;
};
