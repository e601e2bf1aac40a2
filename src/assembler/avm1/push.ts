import type { PushValue } from '../../actions/push.js';
import { doubleText, floatText, stringText } from '../syntax/literals.js';
import { numberIn, type Reader } from '../syntax/reader.js';
import type { Syntax } from '../syntax/values.js';

const print = (value: PushValue): string => {
  switch (value.type) {
    case 'String':
      return stringText(value.value);
    case 'Integer':
    case 'Boolean':
      return String(value.value);
    case 'Double':
      return doubleText(value.value);
    case 'Float':
      return `float(${floatText(value.value)})`;
    case 'Null':
    case 'Undefined':
      return value.type.toLowerCase();
    case 'Register':
      return `r${value.register}`;
    case 'Constant8':
    case 'Constant16':
      return `constant(${value.index})`;
    case 'UnknownValue':
      return `unknown(${value.code})`;
  }
};

/** The shorter of the two ways to push an entry of the pool. */
export const constantAt = (index: number): PushValue => ({
  type: index < 256 ? 'Constant8' : 'Constant16',
  index,
});

const EXPECTED = 'a value such as "text", 1, 1.5, true, null, undefined or r1';

const readCall = (name: 'float' | 'constant' | 'unknown', reader: Reader): PushValue => {
  if (name === 'float') return { type: 'Float', value: Math.fround(reader.number()) };
  if (name === 'constant') return constantAt(reader.integer(0, 0xffff));
  return { type: 'UnknownValue', code: reader.integer(10, 255) };
};

const read = (reader: Reader): PushValue => {
  if (reader.next === '"') return { type: 'String', value: reader.string() };
  const word = reader.peekWord();
  const number = numberIn(word);
  if (number !== undefined) {
    const isInteger = /^[-+]?(\d+|0x.*)$/i.test(word) && Object.is(number, number | 0);
    return { type: isInteger ? 'Integer' : 'Double', value: reader.number() };
  }
  if (/^r\d+$/i.test(word)) {
    reader.at++;
    return { type: 'Register', register: reader.integer(0, 255) };
  }
  const name = reader.keyword(
    ['true', 'false', 'null', 'undefined', 'float', 'constant', 'unknown'],
    EXPECTED,
  );
  if (name === 'true' || name === 'false') return { type: 'Boolean', value: name === 'true' };
  if (name === 'null' || name === 'undefined')
    return { type: name === 'null' ? 'Null' : 'Undefined' };
  reader.expect('(');
  const value = readCall(name, reader);
  reader.expect(')');
  return value;
};

/** One value of a `push`. */
export const pushValue: Syntax = { print, read };
