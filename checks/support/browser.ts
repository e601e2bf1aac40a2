import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, extname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { chromium, type Browser, type Page } from 'playwright-core';

const BROWSER_NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--force-color-profile=srgb',
  '--autoplay-policy=no-user-gesture-required',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

// A movie may name any address. Its page reaches the server that it came from, and nothing else.
const OWN_ORIGIN_ONLY =
  "default-src 'self' 'unsafe-inline' 'wasm-unsafe-eval' data: blob:; form-action 'self'";

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.svg': 'image/svg+xml',
  '.swf': 'application/x-shockwave-flash',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
};

const findChromium = (): string => {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => BROWSER_NAMES.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (found === undefined) throw new Error('Put chromium on PATH, or its path in CHROMIUM.');
  return found;
};

/** Starts headless Chromium. Close it when done. */
export const launchBrowser = (): Promise<Browser> =>
  chromium.launch({ executablePath: findChromium(), args: FLAGS, timeout: 180_000 });

/**
 * Opens a page in which `page.evaluate` works with functions compiled by tsx. The browser refuses
 * every request of it that is not to the origin of `url`.
 */
export const openPage = async (browser: Browser, url = 'about:blank'): Promise<Page> => {
  const page = await browser.newPage({ serviceWorkers: 'block' });
  const own = new URL(url).origin;
  await page.context().route(
    ({ origin }) => origin !== own,
    (route) => route.abort('blockedbyclient'),
  );
  await page.context().routeWebSocket(/./, (socket) => socket.close());
  page.setDefaultTimeout(180_000);
  await page.addInitScript('globalThis.__name = (named) => named');
  await page.goto(url);
  return page;
};

/** Files by their path on the server, such as `/index.html`. */
export type Files = Readonly<Record<string, string | Uint8Array>>;

/** A request as the server received it. */
export interface Request {
  readonly method: string;
  readonly path: string;
  /** Without its question mark. */
  readonly query: string;
  readonly body: string;
}

/** A server on loopback. */
export interface Server {
  /** Such as `http://127.0.0.1:4567`. */
  readonly origin: string;
  /** What it serves, which may be changed while it runs. */
  readonly files: Map<string, string | Uint8Array>;
  readonly requests: readonly Request[];
  close(): Promise<void>;
}

/** Serves files on a free port of loopback, to any method. `/` is an empty page unless given. */
export const serve = async (given: Files = {}): Promise<Server> => {
  const files = new Map(Object.entries({ '/': '<!doctype html>', ...given }));
  const requests: Request[] = [];
  const server = createServer(async (request, response) => {
    const { pathname: path, search } = new URL(`http://127.0.0.1${request.url}`);
    const body = await buffer(request).then(String, () => '');
    requests.push({ method: request.method ?? '', path, query: search.slice(1), body });
    const file = files.get(path);
    response.writeHead(file === undefined ? 404 : 200, {
      'content-type': MEDIA_TYPES[extname(path) || '.html'] ?? 'application/octet-stream',
      'content-security-policy': OWN_ORIGIN_ONLY,
      'cache-control': 'no-store',
    });
    response.end(file);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    files,
    requests,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
};

/** Serves `files`, opens `/` in a new browser for `use`, and closes both afterwards. */
export const withPage = async <A>(
  files: Files,
  use: (page: Page, server: Server) => Promise<A>,
): Promise<A> => {
  const browser = await launchBrowser();
  const server = await serve(files);
  try {
    return await use(await openPage(browser, server.origin), server);
  } finally {
    await browser.close();
    await server.close();
  }
};
