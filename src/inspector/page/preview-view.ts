import { counted, printable, type Preview, type Subject } from '#inspector';
import { byId, element, messageOf, pause } from './dom.js';
import { exhibitOf, type Exhibit } from './exhibits.js';
import type { Jobs } from './worker.js';

/** The preview of the selection, or of the main timeline. */
export interface PreviewView {
  /** Has the next selection drawn again. After an edit it stays at its frame. */
  readonly forget: (isEdit: boolean) => void;
  readonly select: (subject: Subject) => void;
}

const MAX_WARNINGS = 100;

const showWarnings = (warnings: readonly string[]): void => {
  byId('warnings').hidden = warnings.length === 0;
  byId('warning-count').textContent = counted(warnings.length, 'warning');
  const items = warnings.slice(0, MAX_WARNINGS).map((text) => element('li', '', printable(text)));
  byId('warning-list').replaceChildren(...items);
};

/** Sets up the preview. One is made at a time, and only the latest request is kept waiting. */
export const previewView = (jobs: Jobs): PreviewView => {
  const [stage, play] = [byId('stage'), byId('play')];
  const [slider, scripts] = [byId<HTMLInputElement>('frame'), byId<HTMLSelectElement>('scripts')];
  const [ofSelection, ofTimeline] = [byId('of-selection'), byId('of-timeline')];
  const stageAt = (frame: number): Subject => ({ kind: 'character', id: 0, frame });
  let [selected, wanted] = [stageAt(1), stageAt(1)];
  let [isStale, isBusy] = [true, false];
  let exhibit: Exhibit | undefined;

  const showControls = (preview: Preview): void => {
    byId('frames').hidden = !('frame' in preview) || preview.frameCount < 2;
    scripts.hidden = preview.kind !== 'script' || preview.titles.length < 2;
    if (preview.kind === 'script') {
      scripts.replaceChildren();
      for (const title of preview.titles) scripts.add(new Option(printable(title)));
      scripts.selectedIndex = preview.index;
    }
    if (!('frame' in preview)) return;
    slider.max = String(preview.frameCount);
    // The user may have dragged on meanwhile.
    if (!isStale) slider.value = String(preview.frame);
    byId('frame-number').textContent = `${preview.frame} / ${preview.frameCount}`;
    byId('frame-number').style.minWidth = `${2 * slider.max.length + 2}ch`;
  };

  const drawWanted = async (): Promise<Preview> => {
    const subject = wanted;
    const made = async (preview: Preview) => ({ preview, next: await exhibitOf(preview) });
    const { preview, next } = await jobs
      .ask({ kind: 'preview', subject })
      .then(made)
      .catch((thrown) => made({ kind: 'nothing', reason: messageOf(thrown) }));
    stage.dataset.kind = preview.kind;
    stage.replaceChildren(...next.elements);
    exhibit?.release?.();
    exhibit = next;
    const about = subject.kind === 'script' ? '' : subject.id ? `#${subject.id}` : 'Main timeline';
    byId('caption').textContent = printable([about, next.caption].filter(Boolean).join(' · '));
    showWarnings('warnings' in preview ? preview.warnings : []);
    showControls(preview);
    return preview;
  };

  const request = async (subject: Subject): Promise<void> => {
    [wanted, isStale] = [subject, true];
    if (isBusy) return;
    isBusy = true;
    while (isStale) {
      isStale = false;
      const isPlaying = (): boolean => play.ariaPressed === 'true';
      stage.ariaBusy = String(!isPlaying());
      const began = performance.now();
      const preview = await drawWanted();
      if (!isPlaying() || isStale || !('frame' in preview)) continue;
      await pause(1000 / Math.max(preview.frameRate, 1) - (performance.now() - began));
      if (!isPlaying() || isStale || wanted.kind !== 'character') continue;
      [wanted, isStale] = [{ ...wanted, frame: (preview.frame % preview.frameCount) + 1 }, true];
    }
    isBusy = false;
    stage.ariaBusy = 'false';
  };

  const show = (subject: Subject): void => {
    play.ariaPressed = 'false';
    void request(subject);
  };
  const follow = (isTimeline: boolean): void => {
    ofTimeline.ariaPressed = String(isTimeline);
    ofSelection.ariaPressed = String(!isTimeline);
    show(isTimeline ? stageAt(1) : selected);
  };
  ofTimeline.onclick = () => follow(true);
  ofSelection.onclick = () => follow(false);
  slider.oninput = () =>
    wanted.kind === 'character' && show({ ...wanted, frame: slider.valueAsNumber });
  scripts.onchange = () =>
    wanted.kind === 'script' && show({ ...wanted, index: scripts.selectedIndex });
  play.onclick = () => {
    play.ariaPressed = String(play.ariaPressed !== 'true');
    void request(wanted);
  };

  let hasChanged = false;
  return {
    forget: (isEdit) => {
      hasChanged = true;
      if (!isEdit) selected = wanted = stageAt(1);
    },
    select: (subject) => {
      const isSame = JSON.stringify(subject) === JSON.stringify(selected);
      selected = subject;
      // The same subject stays at the frame that the user chose.
      const stays = isSame || ofTimeline.ariaPressed === 'true';
      if (hasChanged || !stays) show(stays ? wanted : subject);
      hasChanged = false;
    },
  };
};
