import { counted, printable, sizeText, type Snapshot } from '#inspector';
import { byId, element } from './dom.js';

const TWIPS_PER_PIXEL = 20;

/** Shows a movie's name and what its header says. */
export const showTitle = (name: string, { movie, file }: Snapshot): void => {
  const { version, scaleform, compression, frameSize, frameRate, tags } = movie;
  const width = (frameSize.xMax - frameSize.xMin) / TWIPS_PER_PIXEL;
  const height = (frameSize.yMax - frameSize.yMin) / TWIPS_PER_PIXEL;
  const frames = tags.filter(({ type }) => type === 'ShowFrame').length;
  const size = sizeText(file.bytes.length);
  const facts = [
    `${scaleform ? 'Scaleform' : 'SWF'} ${version}`,
    ...(compression === 'none' ? [size] : [compression, `${size} inflated`]),
    `${width} × ${height} px`,
    `${counted(frames, 'frame')} at ${Number(frameRate.toFixed(2))} fps`,
  ];
  byId('name').textContent = printable(name);
  document.title = `${printable(name)} · swf-codec`;
  byId('facts').replaceChildren(...facts.map((fact) => element('li', '', fact)));
  byId('recover').hidden = movie.jumpDigests === undefined;
};

/** Shows a problem above the panes, or takes it away. */
export const showProblem = (message?: string): void => {
  byId('problem').hidden = message === undefined;
  byId('problem-text').textContent = printable(message ?? '');
};

/** Says in the footer what the page is doing, or has just done. */
export const showStatus = (message: string): void => {
  byId('status').textContent = printable(message);
};
