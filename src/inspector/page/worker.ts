// Both ends of the line to the worker. It runs this same script, so the page holds the library once.
import { jobRunner, type Job, type JobResults } from '#inspector';
import { messageOf } from './dom.js';

/** The worker answers every job, in order. */
type Answer = { readonly result: unknown } | { readonly error: string };

/** Answers the page's jobs. */
export const serveJobs = (): void => {
  const run = jobRunner();
  addEventListener('message', ({ data }: MessageEvent<Job>) => {
    try {
      postMessage({ result: run(data) } satisfies Answer);
    } catch (thrown) {
      postMessage({ error: messageOf(thrown) } satisfies Answer);
    }
  });
};

/** The page's end. */
export interface Jobs {
  readonly ask: <J extends Job>(job: J) => Promise<JobResults[J['kind']]>;
  /** Gives up on all that was asked, so that another movie need not wait for it. */
  readonly restart: () => void;
}

/** Starts a worker from the text of the page's script. */
export const startJobs = (script: string): Jobs => {
  const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  const waiting: ((answer: Answer) => void)[] = [];
  let failure: string | undefined;
  const failAll = (error: string): void => waiting.splice(0).forEach((tell) => tell({ error }));
  const start = (): Worker => {
    const started = new Worker(url);
    failure = undefined;
    started.onmessage = ({ data }: MessageEvent<Answer>) => waiting.shift()?.(data);
    started.onerror = () => failAll((failure = 'the browser stopped the page’s worker'));
    return started;
  };
  let worker = start();

  return {
    ask: <J extends Job>(job: J) =>
      new Promise<JobResults[J['kind']]>((resolve, reject) => {
        if (failure !== undefined) throw new Error(failure);
        worker.postMessage(job);
        waiting.push((answer) =>
          'error' in answer
            ? reject(new Error(answer.error))
            : resolve(answer.result as JobResults[J['kind']]),
        );
      }),
    restart: () => {
      if (waiting.length === 0 && failure === undefined) return;
      worker.terminate();
      failAll('another movie was opened');
      worker = start();
    },
  };
};
