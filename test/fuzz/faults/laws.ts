import { Script, createContext } from 'node:vm';
import { firstDifference } from '../../../src/cli/round-trip.js';
import { decodeMovie, encodeMovie } from '../../../src/index.js';

const TIME_LIMIT_MS = 20_000;
const call = new Script('job()');
const context = createContext({});

const judge = (file) => {
  const decoded = decodeMovie(file);
  if (decoded._tag === 'Left') {
    // An exception that was caught and dressed up as an error is still a fault.
    const { kind, message } = decoded.left;
    return kind === 'description' ? { breach: `decoding gives ${message}` } : { decodes: false };
  }
  const encoded = encodeMovie(structuredClone(decoded.right));
  if (encoded._tag === 'Left') return { breach: `encoding gives ${encoded.left.message}` };
  const offset = firstDifference(file, encoded.right);
  return offset === undefined ? { decodes: true } : { breach: `differs from byte ${offset}` };
};

/** Whether a file decodes, or else how it makes the library throw, hang or lose a byte. */
export const tryOn = (file, timeout = TIME_LIMIT_MS) => {
  context.job = () => judge(file);
  try {
    return call.runInContext(context, { timeout });
  } catch (thrown) {
    return {
      breach: thrown.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? 'hangs' : `throws ${thrown}`,
    };
  }
};
