import { readFileSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Page } from 'playwright-core';
import { launchBrowser, openPage, serve, type Files, type Request } from './browser.js';
import { pictureOfDataUrl, type Picture } from './pictures.js';

const CONFIG = {
  autoplay: 'on',
  unmuteOverlay: 'hidden',
  splashScreen: false,
  letterbox: 'off',
  logLevel: 'warn',
  openUrlMode: 'deny',
  warnOnUnsupportedContent: false,
  maxExecutionDuration: 60,
};

// Ruffle reads the page's clock every 2,000 actions, and each reading moves it by 0.01 ms.
const SECONDS_PER_ACTION = 0.01e-3 / 2000;

/** How to play a movie. */
export interface PlayOptions {
  /** How many frames to run: 1 by default. */
  readonly frames?: number;
  /** Then goes on, frame by frame, until this holds: for movies that wait on the server. */
  readonly until?: (trace: readonly string[], requests: readonly Request[]) => boolean;
  /** Turns the player's networking on. Only for a movie that a check has made itself. */
  readonly networking?: boolean;
  /** Files beside the movie, by relative name. */
  readonly files?: Files;
  /** The player's size in pixels, to which the stage is scaled: the stage's own by default. */
  readonly size?: { readonly width: number; readonly height: number };
  /** `canvas` by default. The other is slower, but knows filters, miters and the non-zero rule. */
  readonly renderer?: 'canvas' | 'wgpu-webgl';
  /** The font for all text that embeds none, in place of Ruffle's own: its family, and its name in `files`. */
  readonly deviceFont?: { readonly family: string; readonly file: string };
  /** Runs after `frames` and before `until`, say to use the mouse. `step` runs more frames. */
  readonly interact?: (page: Page, step: (frames: number) => Promise<unknown>) => Promise<void>;
  /** Frames a second, in place of the movie's own. */
  readonly frameRate?: number;
  /** Stops an AVM1 script after about so many actions, and lets the movie go on. */
  readonly maxActions?: number;
  /** Mixes a sixth of a second or so of sound after each frame, for `loudest`. */
  readonly listen?: boolean;
  /** Milliseconds after which playing fails: 120,000 by default. */
  readonly timeout?: number;
}

/** What a movie did. */
export interface Playback {
  readonly trace: readonly string[];
  /** The warnings and errors that Ruffle logged. */
  readonly log: readonly string[];
  /** With `listen`, the greatest sample that it played, from 0 to 1. */
  readonly loudest: number;
  /** The last frame that ran. */
  readonly picture: Picture;
  /** What it asked of the server, by relative name. The first is for `movie.swf` itself. */
  readonly requests: readonly Request[];
}

/** Ruffle in one browser. It plays one movie at a time. */
export interface Ruffle {
  /** Rejects if the movie does not load, Ruffle panics or time runs out; the next one still plays. */
  play(movie: Uint8Array, options?: PlayOptions): Promise<Playback>;
  /** An empty page of the same browser, for drawing references. */
  readonly blankPage: Page;
}

const playerFiles = (): Files => {
  const folder = dirname(createRequire(import.meta.url).resolve('@ruffle-rs/ruffle'));
  const names = readdirSync(folder).filter((name) => /\.(js|wasm)$/.test(name));
  return {
    '/player.html': readFileSync(new URL('ruffle-page.html', import.meta.url)),
    ...Object.fromEntries(
      names.map((name) => [`/ruffle/${name}`, readFileSync(join(folder, name))]),
    ),
  };
};

const within = <A>(milliseconds: number, work: Promise<A>): Promise<A> =>
  new Promise((resolve, reject) => {
    const late = new Error(`The movie did not finish playing within ${milliseconds} ms.`);
    const timer = setTimeout(() => reject(late), milliseconds);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });

const run = async (
  page: Page,
  folder: string,
  requests: () => Request[],
  options: PlayOptions,
): Promise<Playback> => {
  const {
    frames = 1,
    until = () => true,
    size,
    renderer = 'canvas',
    networking,
    interact,
  } = options;
  const { frameRate, maxActions, listen = false, deviceFont } = options;
  const families = [deviceFont?.family];
  const call = <A>(name: string, ...values: unknown[]) =>
    page.evaluate<A>(`harness.${name}(...${JSON.stringify(values)})`);
  const step = (count: number) => call<string[]>('step', count);
  await call(
    'load',
    `${folder}movie.swf`,
    { size, listen },
    {
      ...CONFIG,
      ...(frameRate && { frameRate }),
      ...(maxActions && { maxExecutionDuration: maxActions * SECONDS_PER_ACTION }),
      ...(deviceFont && {
        fontSources: [folder + deviceFont.file],
        defaultFonts: { sans: families, serif: families, typewriter: families },
      }),
      allowNetworking: networking ? 'all' : 'none',
      base: folder,
      preferredRenderer: renderer,
    },
  );
  await step(frames);
  await interact?.(page, step);
  let trace = await step(0);
  while (!until(trace, requests())) trace = await step(1);
  const picture = pictureOfDataUrl(await call<string>('picture'));
  const [log, loudest] = [await call<string[]>('log'), await call<number>('loudest')];
  return { trace, log, loudest, picture, requests: requests() };
};

/** Starts a browser and a server for `use`, and closes both afterwards. */
export const withRuffle = async <A>(use: (ruffle: Ruffle) => Promise<A>): Promise<A> => {
  const browser = await launchBrowser();
  const server = await serve(playerFiles());
  // Kept from movie to movie, as compiling the player takes seconds.
  let page: Page | undefined;
  let played = 0;

  const play = async (movie: Uint8Array, options: PlayOptions = {}): Promise<Playback> => {
    const folder = `/movies/${++played}/`;
    const files = Object.entries({ ...options.files, 'movie.swf': movie });
    for (const [name, file] of files) server.files.set(folder + name, file);
    const requests = () =>
      server.requests
        .filter(({ path }) => path.startsWith(folder))
        .map((request) => ({ ...request, path: request.path.slice(folder.length) }));
    page ??= await openPage(browser, `${server.origin}/player.html`);
    try {
      const playing = run(page, server.origin + folder, requests, options);
      return await within(options.timeout ?? 120_000, playing);
    } catch (error) {
      await page.context().close();
      page = undefined;
      throw error;
    } finally {
      for (const [name] of files) server.files.delete(folder + name);
    }
  };

  try {
    return await use({ play, blankPage: await openPage(browser, server.origin) });
  } finally {
    await browser.close();
    await server.close();
  }
};
