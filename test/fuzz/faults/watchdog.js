import { Script, createContext } from 'node:vm';

const call = new Script('job()');
const context = createContext({});

/**
 * What a function gives for each item, or `{ thrown }`, or `{ hung }`. A watchdog costs more than a
 * small file does, so the items share one, and an item that it stops gets another to itself.
 */
export const mapWatched = (items, timeout, run) => {
  const results = [];
  context.job = () => {
    while (results.length < items.length) {
      try {
        results.push(run(items[results.length]));
      } catch (thrown) {
        results.push({ thrown });
      }
    }
  };
  while (results.length < items.length) {
    const first = results.length;
    try {
      call.runInContext(context, { timeout });
    } catch (thrown) {
      if (thrown.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw thrown;
      if (results.length === first) results.push({ hung: true });
    }
  }
  return results;
};
