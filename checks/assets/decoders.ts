// Chromium's decoders, which share no code with ours.
import type { Page } from 'playwright-core';

const base64 = (data: Uint8Array): string => Buffer.from(data).toString('base64');

/** Why a file is not a sound SVG document, if it is not. */
export const svgFault = (page: Page, data: Uint8Array): Promise<string | undefined> =>
  page.evaluate(async (text) => {
    const document = new DOMParser().parseFromString(text, 'image/svg+xml');
    const error = document.querySelector('parsererror');
    if (error) return `it does not parse: ${error.textContent}`;
    const ids = new Set([...document.querySelectorAll('[id]')].map(({ id }) => id));
    // Browsers pass over a bad number or a loose reference in silence.
    for (const element of document.querySelectorAll('*')) {
      for (const { name, value } of element.attributes) {
        if (value.startsWith('data:')) continue;
        const target = /^(?:url\()?#((?:paint|bitmap)\d+)/.exec(value)?.[1];
        if (target && !ids.has(target)) return `${name} refers to the missing ${target}`;
        if (/NaN|Infinity|undefined/.test(value)) return `${name} holds what is not a number`;
      }
    }
    const url = URL.createObjectURL(new Blob([text], { type: 'image/svg+xml' }));
    return Object.assign(new Image(), { src: url })
      .decode()
      .then(
        () => undefined,
        () => 'it does not open as an image',
      )
      .finally(() => URL.revokeObjectURL(url));
  }, new TextDecoder().decode(data));

/** How many samples each channel of a WAV or MP3 file has at a rate; nothing if it does not open. */
export const decodedSound = (
  page: Page,
  data: Uint8Array,
  rate: number,
): Promise<{ length: number; channels: number } | undefined> =>
  page.evaluate(
    ({ file, rate }) =>
      new OfflineAudioContext(1, 1, rate)
        .decodeAudioData(Uint8Array.from(atob(file), (byte) => byte.charCodeAt(0)).buffer)
        .then(
          ({ length, numberOfChannels }) => ({ length, channels: numberOfChannels }),
          () => undefined,
        ),
    { file: base64(data), rate },
  );

/** Whether an OpenType file loads as a web font. */
export const fontLoads = (page: Page, data: Uint8Array): Promise<boolean> =>
  page.evaluate(
    (file) =>
      new FontFace('extracted', `url(data:font/otf;base64,${file})`).load().then(
        () => true,
        () => false,
      ),
    base64(data),
  );
