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

/**
 * Whether each file decodes, or else how it makes the library throw, hang or lose a byte. A watchdog
 * costs more than a file, so the files share one, and one that it stops gets another to itself.
 */
export const tryOn = (files, timeout = TIME_LIMIT_MS) => {
  const results = [];
  context.job = () => {
    while (results.length < files.length) results.push(judge(files[results.length]));
  };
  while (results.length < files.length) {
    const first = results.length;
    try {
      call.runInContext(context, { timeout });
    } catch (thrown) {
      if (thrown.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT')
        results.push({ breach: `throws ${thrown}` });
      else if (results.length === first) results.push({ breach: 'hangs' });
    }
  }
  return results;
};
