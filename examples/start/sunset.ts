// A boat at sunset: gradients, SVG paths, layers that move, and a clip with its own timeline.
import {
  compose,
  composeMovie,
  layer,
  linearGradient,
  movieClip,
  path,
  radialGradient,
  rotate,
  scale,
  shape,
  translate,
} from 'swf-codec/draw';

const [WIDTH, HEIGHT, LENGTH] = [480, 240, 96];

/** Swings between -1 and 1, once in each loop of the movie. */
const sway = (frame: number) => Math.sin((2 * Math.PI * frame) / LENGTH);

const sky = shape([
  {
    path: path().rectangle(0, 0, WIDTH, HEIGHT),
    fill: linearGradient({ from: [0, 0], to: [0, 180], stops: ['#241c4f', '#a23e77', '#ffa45b'] }),
  },
  {
    path: path().ellipse(360, 150, 44),
    fill: radialGradient({ center: [360, 150], radius: 44, stops: ['#fffbe0', '#ffd66b'] }),
  },
]);

/** A band of water that slides by one wavelength in each loop. */
const wave = (y: number, wavelength: number, fill: string) => {
  let crest = path()
    .moveTo(0, y)
    .quadraticBy(wavelength / 4, -wavelength / 14, wavelength / 2, 0);
  for (let x = 0; x < WIDTH + wavelength; x += wavelength / 2) {
    crest = crest.smoothQuadraticBy(wavelength / 2, 0);
  }
  const water = shape({ path: crest.lineBy(0, HEIGHT - y).lineTo(0, HEIGHT), fill });
  return layer(water, { matrix: (_, frame) => translate((-wavelength * frame) / LENGTH, 0) });
};

const boat = shape([
  { path: path().svg('M2-12V-86Q38-50 40-12Z'), fill: '#fff4e6' },
  { path: path().svg('M-3-12V-74Q-16-36-36-12Z'), fill: '#ffd0b0' },
  { path: path().svg('M-46-8H48Q42 14 26 14H-28Q-40 10-46-8Z'), fill: '#1b1340' },
]);

const wings = shape({
  path: path().svg('M-11-3Q-5-8 0 0Q5-8 11-3'),
  stroke: { paint: '#1b1340', width: 2 },
});
const bird = movieClip({
  length: 16,
  layers: [layer(wings, { matrix: (progress) => scale(1, 0.4 + Math.abs(1 - 2 * progress)) })],
});

const title = shape({
  path: path()
    .svg('M16 3C12-2 0-1 1 6S17 11 17 18 4 27 0 21')
    .svg('M26 0l7 24 7-20 7 20 7-24')
    .svg('M69 24V-3q0-10 11-9M63 1h14'),
  stroke: { paint: '#fff4e6', width: 5 },
});

/** The movie, or why it could not be made. */
export const sunset = composeMovie({
  width: WIDTH,
  height: HEIGHT,
  length: LENGTH,
  cues: { 0: { label: 'dusk' } },
  layers: [
    sky,
    layer(title, { matrix: translate(28, 38) }),
    layer(bird, { matrix: (_, frame) => translate(330, 72 + 5 * sway(frame)) }),
    layer(bird, {
      matrix: (_, frame) => compose(scale(0.7), translate(366, 56 - 4 * sway(frame))),
    }),
    wave(172, 60, '#8a3f7e'),
    layer(boat, { matrix: (_, frame) => compose(rotate(5 * sway(frame)), translate(200, 182)) }),
    wave(192, 100, '#532d73'),
    wave(214, 160, '#2c2059'),
  ],
});
