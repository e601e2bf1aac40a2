import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { openPage } from '../support/browser.js';

const FOLDER = resolve('out/inspector');

/** One tab, and what a user does in it. */
export const openInspector = async (browser: Browser) => {
  mkdirSync(FOLDER, { recursive: true });
  const page = await openPage(browser);
  await page.setViewportSize({ width: 1400, height: 820 });
  page.setDefaultTimeout(60_000);

  /** Errors, breaches of the policy, alerts, and requests for anything but the page itself. */
  const surprises: string[] = [];
  const questions = { asked: 0, answer: true };
  const address = pathToFileURL(join(FOLDER, 'page.html')).href;
  page.on('pageerror', ({ message }) => surprises.push(message));
  page.on('console', (line) => line.type() === 'error' && surprises.push(line.text()));
  page.context().on('request', (request) => {
    const url = request.url();
    if (url !== address && !/^(blob|data):/.test(url)) surprises.push(`a request for ${url}`);
  });
  page.on('dialog', (dialog) => {
    if (dialog.type() === 'alert') surprises.push(`an alert: ${dialog.message()}`);
    if (dialog.type() === 'confirm') questions.asked++;
    void (dialog.type() === 'confirm' && !questions.answer ? dialog.dismiss() : dialog.accept());
  });

  const text = async (selector: string) => (await page.textContent(selector)) ?? '';
  const untilIdle = async (selector: string) => {
    await page.waitForFunction(
      (id) => !document.querySelector(id)!.textContent!.endsWith('…'),
      selector,
    );
  };
  /** Waits for an edit, the preview and the findings. */
  const settled = async () => {
    await untilIdle('#status');
    await page.waitForSelector('#stage[aria-busy=false]');
    await untilIdle('#finding-count');
  };
  const write = (name: string, swf: Uint8Array) => {
    writeFileSync(join(FOLDER, name), swf);
    const words = ['view', join(FOLDER, name), '-o', join(FOLDER, 'page.html')];
    execFileSync(process.execPath, ['dist/cli/main.js', ...words]);
  };
  const load = async () => {
    await page.goto(address);
    await page.waitForSelector('.row');
  };

  return {
    ...{ page, surprises, questions, text, settled, write, load },
    /** Runs the command on a movie, and opens the page that it wrote. */
    view: async (name: string, swf: Uint8Array) => {
      write(name, swf);
      await load();
      await settled();
    },
    drop: async (name: string, bytes: Uint8Array) => {
      const dataTransfer = await page.evaluateHandle(
        (file) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([Uint8Array.from(file.bytes)], file.name));
          return transfer;
        },
        { name, bytes: [...bytes] },
      );
      await page.dispatchEvent('body', 'drop', { dataTransfer });
      await settled();
    },
    press: async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    },
    /** Searches, and goes to the first result. */
    find: async (query: string) => {
      await page.keyboard.press('/');
      await page.keyboard.insertText(query);
      await untilIdle('#hit-count');
      await page.keyboard.press('Enter');
    },
    /** Types a new value for the selected field. */
    edit: async (value: string) => {
      await page.keyboard.press('Enter');
      await page.keyboard.insertText(value);
      await page.keyboard.press('Enter');
      await untilIdle('#status');
    },
    save: async () => {
      const [file] = await Promise.all([
        page.waitForEvent('download'),
        page.keyboard.press('Control+s'),
      ]);
      return {
        name: file.suggestedFilename(),
        bytes: new Uint8Array(readFileSync(await file.path())),
      };
    },
    /** The colour at the middle of the preview, as the browser decodes it. */
    previewColor: () =>
      page.$eval('#stage img', (img: HTMLImageElement) => {
        const pen = new OffscreenCanvas(9, 9).getContext('2d')!;
        pen.drawImage(img, 0, 0, 9, 9);
        return [...pen.getImageData(4, 4, 1, 1).data];
      }),
    screenshot: (name: string) => page.screenshot({ path: join(FOLDER, `${name}.png`) }),
  };
};

export type Inspector = Awaited<ReturnType<typeof openInspector>>;
