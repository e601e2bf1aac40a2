import type { Bytes } from '../../../combinators/index.js';
import { summarize } from '../../../combinators/internal.js';
import { refusal, sourceOf, wrongKind, type Source } from '../refusal.js';

const encodingOf = ({ text }: Source): string => {
  const head = text(0, 200);
  if (head.startsWith('\xff\xfe') || head.startsWith('<\0')) return 'utf-16le';
  if (head.startsWith('\xfe\xff') || head.startsWith('\0<')) return 'utf-16be';
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(head)?.[1];
  // Editors that save a file anew leave its declaration as it was.
  return declared === undefined || /^utf/i.test(declared) ? 'utf-8' : declared;
};

const decoded = (source: Source): string => {
  const encoding = encodingOf(source);
  try {
    return new TextDecoder(encoding).decode(source.bytes);
  } catch {
    throw refusal('unsupported', 'a known encoding', summarize(encoding));
  }
};

/** The text of an SVG file, in whatever encoding it declares. */
export const textOf = (file: string | Bytes): string => {
  const source = sourceOf(
    typeof file === 'string' ? new TextEncoder().encode(file.slice(0, 12)) : file,
  );
  if (source.text(0, 2) === '\x1f\x8b') {
    throw refusal('unsupported', 'a plain SVG file', 'a compressed one (SVGZ)');
  }
  const text = typeof file === 'string' ? file : decoded(source);
  const trimmed = text.trimStart();
  if (!trimmed.startsWith('<')) throw wrongKind('an SVG file', source);
  // Nothing may come before a declaration. Elsewhere the blank lines stay, to keep the line numbers.
  return trimmed.startsWith('<?xml') ? trimmed : text.replace(/^\ufeff/, '');
};
