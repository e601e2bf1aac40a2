import {
  button,
  layer,
  movieClip,
  path,
  shape,
  translate,
  type MovieScene,
} from '../../src/draw/index.js';
import { pixelAt } from '../support/pictures.js';
import { STAGE, swf, trace, type Bench } from './proof.js';

const square = (fill: string) => shape({ path: path().rectangle(0, 0, 40, 40), fill });

const layers = async ({ looksLike }: Bench): Promise<void> => {
  const scene = (from: number): MovieScene => ({
    length: 12,
    layers: [
      layer(square('#000'), { until: 3 }),
      layer(square('#c00'), { from, until: from + 9, matrix: (t) => translate(200 * t, 20) }),
      layer((_, frame) => square(frame < 4 ? '#0c0' : '#00c'), {
        matrix: translate(120, 40),
        alpha: 0.5,
      }),
      layer(square('#f80'), {
        matrix: translate(20, 100),
        mask: shape({ path: path().ellipse(60, 140, 30), fill: '#000' }),
      }),
    ],
  });
  const svg = `<rect x="100" y="20" width="40" height="40" fill="#c00"/>
    <rect x="120" y="40" width="40" height="40" fill="#00c" opacity=".5"/>
    <path d="M60 140H30a30 30 0 0 1 30-30z" fill="#f80"/>`;
  await looksLike('layers on frame 5', { svg, movie: scene(1), control: scene(2) }, { frames: 6 });
};

const labels = async ({ ruffle, equal }: Bench): Promise<void> => {
  const played = async (label: string) => {
    const cues = {
      0: { actions: [...trace('first'), { type: 'GotoLabel', label }] },
      1: { label: 'middle', actions: trace('middle') },
      2: { label: 'end', actions: trace('end') },
    } satisfies MovieScene['cues'];
    return (await ruffle.play(swf({ cues }), { frames: 3 })).trace;
  };
  equal('a jump to a label', {
    expected: ['first', 'end'],
    actual: await played('end'),
    control: await played('middle'),
  });
};

const initializers = async ({ ruffle, equal }: Bench): Promise<void> => {
  const played = async (clip: Parameters<typeof movieClip>[0]) => {
    const scene = {
      layers: [layer(movieClip(clip), { until: 1 })],
      cues: { 1: { actions: trace('loop') } },
    };
    return (await ruffle.play(swf(scene), { frames: 6 })).trace;
  };
  equal('DoInitAction runs once, before the first frame', {
    expected: ['init', 'clip', 'loop', 'clip', 'loop', 'clip', 'loop'],
    actual: await played({ init: trace('init'), cues: { 0: { actions: trace('clip') } } }),
    control: await played({ cues: { 0: { actions: [...trace('init'), ...trace('clip')] } } }),
  });
};

const buttons = async ({ ruffle, equal }: Bench): Promise<void> => {
  const on = { rollOver: trace('over'), press: trace('press'), release: trace('release') };
  const knob = button({ up: square('#f00'), over: square('#00f'), on });
  const clickedAt = async (x: number) => {
    const { trace, picture } = await ruffle.play(swf({ ...STAGE, layers: [knob] }), {
      interact: async (page, step) => {
        await page.mouse.move(x, 20);
        await step(1);
        await page.mouse.click(x, 20);
        await step(1);
      },
    });
    return { trace, color: pixelAt(picture, 20, 20) };
  };
  equal('a click on a button', {
    expected: { trace: ['over', 'press', 'release'], color: [0, 0, 255, 255] },
    actual: await clickedAt(20),
    control: await clickedAt(60),
  });
};

/** Layers, labels, clips and buttons do what their scene says. */
export const timelines = async (bench: Bench): Promise<void> => {
  for (const prove of [layers, labels, initializers, buttons]) await prove(bench);
};
