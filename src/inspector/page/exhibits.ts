// The elements that show each kind of preview. SVG only ever goes into an <img>, where it cannot run.
import { counted, printable, sizeText, type Preview } from '#inspector';
import { element } from './dom.js';
import { virtualList } from './virtual-list.js';

/** A preview, ready to go on the page. */
export interface Exhibit {
  readonly elements: readonly HTMLElement[];
  readonly caption: string;
  /** Frees what it holds, once it is off the page. */
  readonly release?: () => void;
}

type Of<Kind> = Preview & { readonly kind: Kind };

/** Small pictures are enlarged, but no more than this. */
const MAX_ZOOM = 4;
const LINE_HEIGHT = 18;
const LONGEST_LINE = 2000;

const image = async (
  data: BlobPart,
  type: string,
  caption: string,
  { width = 0, height = 0 }: { readonly width?: number; readonly height?: number },
): Promise<Exhibit> => {
  const img = element('img', Math.max(width, height) < 200 ? 'small' : '');
  img.alt = caption;
  img.src = URL.createObjectURL(new Blob([data], { type }));
  img.style.maxWidth = `${width * MAX_ZOOM}px`;
  img.style.maxHeight = `${height * MAX_ZOOM}px`;
  const release = (): void => URL.revokeObjectURL(img.src);
  const isShown = await new Promise((resolve) => {
    img.onload = () => resolve(true);
    img.onerror = () => resolve(false);
  });
  const shown = isShown ? img : element('p', '', 'The browser cannot show this picture.');
  return { elements: [shown], caption, release };
};

const drawWave = async (canvas: HTMLCanvasElement, data: Uint8Array): Promise<void> => {
  const sound = await new OfflineAudioContext(1, 1, 8000).decodeAudioData(data.slice().buffer);
  const [samples, pen] = [sound.getChannelData(0), canvas.getContext('2d')!];
  const bars = canvas.width / 6;
  pen.fillStyle = '#ec6f9f';
  for (let bar = 0; bar < bars; bar++) {
    const part = samples.subarray(
      (bar / bars) * samples.length,
      ((bar + 1) / bars) * samples.length,
    );
    const peak = part.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0.01);
    pen.fillRect(bar * 6, (canvas.height * (1 - peak)) / 2, 4, canvas.height * peak);
  }
};

const sound = ({ data, mediaType, codec, rate, channels }: Of<'sound'>): Exhibit => {
  const [canvas, audio] = [element('canvas'), element('audio')];
  [canvas.width, canvas.height] = [720, 180];
  audio.controls = true;
  audio.src = URL.createObjectURL(new Blob([data], { type: mediaType }));
  drawWave(canvas, data).catch(() => canvas.remove());
  const caption = `${codec} · ${rate} Hz · ${channels === 1 ? 'mono' : 'stereo'}`;
  return { elements: [canvas, audio], caption, release: () => URL.revokeObjectURL(audio.src) };
};

const openTypeFont = async ({ data }: Of<'font'>): Promise<Exhibit> => {
  const face = await new FontFace('specimen', data).load();
  document.fonts.add(face);
  const specimen = element('p', 'specimen', 'ABCDEFGHIJKLM abcdefghijklm 0123456789');
  specimen.style.fontFamily = 'specimen';
  const caption = `OpenType · ${sizeText(data.length)} · missing letters are the browser’s`;
  return { elements: [specimen], caption, release: () => document.fonts.delete(face) };
};

const codeLine = (line: string): HTMLElement => {
  const cut = line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line;
  const parts = printable(cut).split(/("(?:[^"\\]|\\.)*")/);
  const colored = parts.map((part, at) => (at % 2 ? element('span', 'quoted', part) : part));
  return element('div', '', ...colored);
};

const script = ({ text, titles, index }: Of<'script'>): Exhibit => {
  const [code, lines] = [element('div', 'code'), text.trimEnd().split('\n')];
  code.tabIndex = 0;
  code.role = 'region';
  code.ariaLabel = 'Disassembly';
  virtualList(code, LINE_HEIGHT, (at) => codeLine(lines[at]!)).update(lines.length);
  return { elements: [code], caption: `${titles[index]} · ${counted(lines.length, 'line')}` };
};

/** Makes the elements of a preview. A picture is loaded by then, so that frames do not flicker. */
export const exhibitOf = async (preview: Preview): Promise<Exhibit> => {
  switch (preview.kind) {
    case 'nothing':
      return { elements: [element('p', '', printable(preview.reason))], caption: '' };
    case 'script':
      return script(preview);
    case 'sound':
      return sound({ ...preview, kind: 'sound' });
    case 'font':
      return openTypeFont({ ...preview, kind: 'font' });
    case 'glyphs':
      return image(preview.svg, 'image/svg+xml', preview.label ?? '', preview);
    case 'bitmap': {
      const { data, mediaType, width, height } = preview;
      return image(data, mediaType, `${width} × ${height} px`, preview);
    }
    case 'picture': {
      const { svg, width, height, label } = preview;
      const caption = `${width} × ${height} px${label === undefined ? '' : ` · label “${label}”`}`;
      return image(svg, 'image/svg+xml', printable(caption), preview);
    }
  }
};
