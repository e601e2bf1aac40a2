import svgpath from 'svgpath';
import { summarize } from '../../../combinators/internal.js';

/** A command of SVG path data, with its numbers. */
export type Command = readonly [letter: string, ...values: number[]];

/** A number as SVG writes it. Unlike one of JavaScript, it may start with zeros. */
export const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/;

const LETTER = /\s*([achlmqstvz])/iy;
const VALUES = {
  n: new RegExp(`\\s*(?:,\\s*)?(${NUMBER.source})`, 'y'),
  // An arc's flag is one digit, and needs nothing between it and the next value.
  f: /\s*(?:,\s*)?([01])/y,
};

/** The numbers and flags that follow each command. */
const OPERANDS: Readonly<Record<string, string>> = {
  a: 'nnnffnn',
  c: 'nnnnnn',
  h: 'n',
  l: 'nn',
  m: 'nn',
  q: 'nnnn',
  s: 'nnnn',
  t: 'nn',
  v: 'n',
  z: '',
};

/** What could be read of some path data. */
export interface PathData {
  readonly commands: readonly Command[];
  /** What stands where reading stopped, if that is before the end. */
  readonly fault?: string;
}

// svgpath's own reader refuses leading zeros, and takes a command that SVG does not have.
const scan = (data: string): PathData => {
  const commands: Command[] = [];
  let position = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = position;
    const match = pattern.exec(data);
    if (match) position = pattern.lastIndex;
    return match?.[1];
  };
  const stopped = (start: number): PathData => ({
    commands,
    fault: `${summarize(data.slice(start).trim())} at character ${start + 1}`,
  });

  let implied: string | undefined;
  for (const end = data.trimEnd().length; position < end;) {
    const start = position;
    const letter = take(LETTER) ?? implied;
    if (letter === undefined || (start === 0 && !/m/i.test(letter))) return stopped(start);
    const values = [...OPERANDS[letter.toLowerCase()]!].map((kind) =>
      Number(take(kind === 'f' ? VALUES.f : VALUES.n)),
    );
    if (!values.every(Number.isFinite)) return stopped(start);
    commands.push([start === 0 ? 'M' : letter, ...values]);
    // More numbers repeat a command, and after a move they are lines.
    implied = values.length === 0 ? undefined : letter.replace('m', 'l').replace('M', 'L');
  }
  return { commands };
};

/** Reads SVG path data up to its first fault, as absolute commands without arcs or smooth curves. */
export const readPathData = (data: string): PathData => {
  const { commands, fault } = scan(data);
  const parsed = Object.assign(svgpath(''), { segments: commands });
  // Smooth curves are spelled out first, or one after an arc would mirror the arc's cubic.
  return { commands: parsed.abs().unshort().unarc().segments, fault };
};
