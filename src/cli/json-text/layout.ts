import type { Json } from 'fp-ts/lib/Json.js';
import { printable } from '../terminal.js';

const LINE_WIDTH = 100;
const PIECE_LENGTH = 1 << 16;

type Entry = readonly [label: string, value: Json];

const isContainer = (json: Json): json is Extract<Json, object> =>
  typeof json === 'object' && json !== null;

// Outside its strings JSON has nothing to escape, and inside them the escapes are JSON's own.
const scalar = (json: Json): string =>
  typeof json === 'string' ? printable(JSON.stringify(json)) : String(json);

const entriesOf = (json: Extract<Json, object>): readonly Entry[] =>
  Array.isArray(json)
    ? json.map((item: Json) => ['', item])
    : Object.entries(json).map(([key, value]) => [`${scalar(key)}: `, value]);

/** A value on one line, unless that takes more than `room` characters. */
const inline = (json: Json, room: number): string | undefined => {
  if (((typeof json === 'string' || Array.isArray(json)) && json.length > room) || room < 0) return;
  if (!isContainer(json)) return scalar(json);
  const parts: string[] = [];
  for (const [label, value] of entriesOf(json)) {
    const text = inline(value, (room -= label.length + 2));
    if (text === undefined || (room -= text.length) < 2) return;
    parts.push(label + text);
  }
  if (Array.isArray(json)) return `[${parts.join(', ')}]`;
  return parts.length === 0 ? '{}' : `{ ${parts.join(', ')} }`;
};

/** The items of a list of records get a line each, so that adding one is a change of one line. */
const isListOfRecords = (json: Json): boolean =>
  Array.isArray(json) && json.length > 1 && isContainer(json[0]);

function* lines(json: Json, indent: string, label: string, comma: string): Generator<string> {
  const start = indent + label;
  if (!isContainer(json)) return yield start + scalar(json) + comma;
  const entries = entriesOf(json);
  const opens = isListOfRecords(json) || entries.some(([, value]) => isListOfRecords(value));
  // The indentation does not count, or deep records would fall apart into a line for each field.
  const whole = opens || indent === '' ? undefined : inline(json, LINE_WIDTH - label.length);
  if (whole !== undefined) return yield start + whole + comma;
  const [open, close] = Array.isArray(json) ? '[]' : '{}';
  if (entries.length === 0) return yield start + open + close + comma;
  yield start + open;
  for (const [index, [key, value]] of entries.entries()) {
    yield* lines(value, `${indent}  `, key, index < entries.length - 1 ? ',' : '');
  }
  yield indent + close + comma;
}

/** JSON text in pieces, laid out for reading and diffing: a small record takes one line. */
export function* jsonText(json: Json): Generator<string> {
  let piece = '';
  for (const line of lines(json, '', '', '')) {
    piece += `${line}\n`;
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  yield piece;
}
