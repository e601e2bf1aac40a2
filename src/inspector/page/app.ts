// The life of a movie in the page: opened, edited, undone and saved.
import {
  editField,
  openSnapshot,
  orThrow,
  recoverScriptsIn,
  reopen,
  sizeText,
  type Embedded,
  type Path,
  type Snapshot,
} from '#inspector';
import { byId, messageOf, pause } from './dom.js';
import { download, fromBase64, onFile, savedName } from './files.js';
import { panes } from './panes.js';
import { bindShortcuts } from './shortcuts.js';
import { showProblem, showStatus, showTitle } from './title-bar.js';
import { startJobs } from './worker.js';

type Movie = Snapshot['movie'];

/** Time for one frame to be painted. */
const FRAME = 20;

/** Does work that holds the page up, once the footer says so. What it throws is shown. */
const busy = async <A>(doing: string, work: () => A | Promise<A>): Promise<A | undefined> => {
  showProblem();
  showStatus(`${doing}…`);
  await pause(FRAME);
  try {
    return await work();
  } catch (thrown) {
    showProblem(`${doing} failed: ${messageOf(thrown)}`);
    return undefined;
  } finally {
    showStatus('');
  }
};

/** Starts the page, given the text of its script. */
export const startApp = (script: string): void => {
  const embedded: Partial<Embedded> = JSON.parse(byId('movie').textContent || '{}');
  const settings = embedded.settings ?? {};
  const jobs = startJobs(script);
  let name = '';
  let current: Snapshot;
  let saved: Movie | undefined;
  /** The movie before each edit. Movies share all that an edit left alone, so this stays small. */
  let history: { readonly movie: Movie; readonly path: Path }[] = [];

  const isEdited = (): boolean => saved !== undefined && current.movie !== saved;
  const showState = (): void => {
    byId('edited').hidden = !isEdited();
    byId<HTMLButtonElement>('undo').disabled = history.length === 0;
  };
  const show = (snapshot: Snapshot, changed?: Path): void => {
    current = snapshot;
    showTitle(name, snapshot);
    showState();
    showMovie(snapshot, changed);
  };
  const advance = (snapshot: Snapshot, path: Path): void => {
    history.push({ movie: current.movie, path });
    show(snapshot, path);
  };

  const showMovie = panes(jobs, (path, text) =>
    busy('Encoding', () => {
      const edited = editField(current, path, text);
      return edited._tag === 'Left' ? edited.left.message : void advance(edited.right, path);
    }),
  );

  const open = (fileName: string, read: () => Uint8Array | Promise<Uint8Array>) =>
    busy(`Opening ${fileName}`, async () => {
      const snapshot = orThrow(openSnapshot(await read(), settings));
      if (isEdited() && !confirm('The edits of this movie are not saved. Open the other one?'))
        return;
      [name, saved, history] = [fileName, snapshot.movie, []];
      jobs.restart();
      byId('welcome').hidden = true;
      byId('main').hidden = false;
      byId<HTMLButtonElement>('save').disabled = false;
      show(snapshot);
      byId('tree').focus({ preventScroll: true });
    }).then(() => (byId('welcome').hidden = saved !== undefined));

  byId('save').onclick = async () => {
    const done = await busy('Saving', async () => {
      const [{ movie }, target] = [current, savedName(name, current.movie.scaleform)];
      const bytes = orThrow(await jobs.ask({ kind: 'save' }));
      download(target, bytes);
      saved = movie;
      showState();
      return `Saved ${target}, ${sizeText(bytes.length)}`;
    });
    showStatus(done ?? '');
  };
  byId('undo').onclick = () =>
    busy('Undoing', () => {
      const last = history.pop();
      if (last) show(orThrow(reopen(last.movie, settings)), last.path);
    });
  byId('recover').onclick = () =>
    busy('Recovering scripts', () => advance(orThrow(recoverScriptsIn(current)), []));
  byId('dismiss').onclick = () => showProblem();
  addEventListener('beforeunload', (event) => isEdited() && event.preventDefault());
  bindShortcuts();
  onFile((file) => open(file.name, async () => new Uint8Array(await file.arrayBuffer())));

  const { base64 } = embedded;
  if (base64 === undefined) return;
  byId('welcome').hidden = true;
  void open(embedded.name ?? '', () => fromBase64(base64));
};
