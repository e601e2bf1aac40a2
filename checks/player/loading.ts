import { imported, layer, path, shape, translate } from '../../src/draw/index.js';
import { getUrl, push, type Action, type GetUrl2 } from '../../src/index.js';
import type { Request } from '../support/browser.js';
import { pixelAt } from '../support/pictures.js';
import { STAGE, swf, trace, traceVariable, type Bench } from './proof.js';

const disc = (fill: string) => shape({ path: path().ellipse(0, 0, 50), fill });

const sharing = async ({ looksLike }: Bench): Promise<void> => {
  // Ruffle holds a movie's first frame back until its imports have arrived.
  const cues = { 1: { actions: trace('shown') } };
  for (const version of [7, 10]) {
    const library = swf({ version, exports: { sun: disc('#f80'), moon: disc('#88a') } });
    const showing = (name: string) => ({
      version,
      layers: [layer(imported('library.swf', name), { matrix: translate(120, 80) })],
      cues,
    });
    await looksLike(
      `a shape imported in SWF ${version}`,
      {
        svg: '<circle cx="120" cy="80" r="50" fill="#f80"/>',
        movie: showing('sun'),
        control: showing('moon'),
      },
      { files: { 'library.swf': library }, until: (lines) => lines.includes('shown') },
    );
  }
};

const getUrl2 = (url: string, target: string, options: Partial<GetUrl2>): Action[] => [
  push(url, target),
  { type: 'GetUrl2', load: 'movie', into: 'level', method: 'none', ...options },
];

/** Sets a variable for GET and POST to send, makes a request, and then loops without doing so again. */
const requesting = (request: Action[], eachFrame: Action[] = []): Uint8Array =>
  swf({
    ...STAGE,
    cues: {
      0: { actions: [push('question', 'why'), { type: 'SetVariable' }, ...request] },
      1: { actions: eachFrame },
      2: { actions: [{ type: 'GotoFrame', frame: 1 }, { type: 'Play' }] },
    },
  });

/** How the variable travelled. Players send their own too, such as `$version`. */
const arrival = (requests: readonly Request[]) =>
  requests.slice(1).map(({ method, path, query, body }) => ({
    method,
    path,
    inQuery: new URLSearchParams(query).get('question'),
    inBody: new URLSearchParams(body).get('question'),
  }));

const expectedArrival = (path: string, method: GetUrl2['method']) => [
  {
    method: method === 'POST' ? 'POST' : 'GET',
    path,
    inQuery: method === 'GET' ? 'why' : null,
    inBody: method === 'POST' ? 'why' : null,
  },
];

const METHODS = [
  ['none', 'GET'],
  ['GET', 'POST'],
  ['POST', 'GET'],
] as const;

const movies = async ({ ruffle, equal }: Bench): Promise<void> => {
  const second = swf({
    layers: [disc('#00f')],
    cues: { 0: { actions: [push('this'), { type: 'GetVariable' }, { type: 'Trace' }] } },
  });
  const loaded = async (request: Action[]) => {
    const { trace, picture, requests } = await ruffle.play(requesting(request), {
      networking: true,
      files: { 'second.swf': second },
      until: (lines) => lines.length > 0,
    });
    return { level: trace[0], color: pixelAt(picture, 10, 10), requests: arrival(requests) };
  };
  const expected = (method: GetUrl2['method']) => ({
    level: '_level1',
    color: [0, 0, 255, 255],
    requests: expectedArrival('second.swf', method),
  });
  equal('GetUrl loads a movie into a level', {
    expected: expected('none'),
    actual: await loaded([getUrl('second.swf', '_level1')]),
    control: await loaded([getUrl('second.swf', '_level2')]),
  });
  equal('GetUrl2 loads a movie into a level', {
    expected: expected('none'),
    actual: await loaded(getUrl2('second.swf', '_level1', {})),
    control: await loaded(getUrl2('second.swf', '_level2', {})),
  });
  // Ruffle sends variables along for a movie only if the level is named as a target.
  for (const [method, other] of METHODS) {
    equal(`GetUrl2 loads a movie into a level as a target, method ${method}`, {
      expected: expected(method),
      actual: await loaded(getUrl2('second.swf', '_level1', { into: 'target', method })),
      control: await loaded(getUrl2('second.swf', '_level1', { into: 'target', method: other })),
    });
  }
};

const variables = async ({ ruffle, equal }: Bench): Promise<void> => {
  const loaded = async (method: GetUrl2['method']) => {
    const request = getUrl2('answer.txt', '_level0', { load: 'variables', method });
    const { trace, requests } = await ruffle.play(requesting(request, traceVariable('answer')), {
      networking: true,
      files: { 'answer.txt': 'answer=because' },
      until: (lines) => lines.some((line) => line !== 'undefined'),
    });
    return { answer: trace.at(-1), requests: arrival(requests) };
  };
  for (const [method, other] of METHODS) {
    equal(`GetUrl2 loads variables, method ${method}`, {
      expected: { answer: 'because', requests: expectedArrival('answer.txt', method) },
      actual: await loaded(method),
      control: await loaded(other),
    });
  }
};

/** Movies share characters, and load movies and variables from the check's own server. */
export const loading = async (bench: Bench): Promise<void> => {
  for (const prove of [sharing, movies, variables]) await prove(bench);
};
