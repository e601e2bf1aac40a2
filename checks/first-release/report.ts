/** The name of something that was tried, and its fault if it has one. */
export type Trial = readonly [name: string, fault: string | undefined];

/** Prints how many trials passed. The check fails if any did not, or if there were none. */
export const report = (what: string, trials: readonly Trial[]): void => {
  const failed = trials.filter(([, fault]) => fault !== undefined);
  for (const [name, fault] of failed) console.error(`FAILED ${name}: ${fault}`);
  console.log(`${what}: ${trials.length - failed.length} of ${trials.length}`);
  if (failed.length > 0 || trials.length === 0) process.exitCode = 1;
};
