/** Caches a function of an immutable object. */
export const memoize = <K extends object, V>(compute: (key: K) => V): ((key: K) => V) => {
  const cache = new WeakMap<K, V>();
  return (key) => {
    const cached = cache.get(key);
    if (cached !== undefined || cache.has(key)) return cached as V;
    const value = compute(key);
    cache.set(key, value);
    return value;
  };
};

/** Caches a function of nothing. */
export const once = <V>(compute: () => V): (() => V) => {
  let cached: V | undefined;
  return () => (cached ??= compute());
};
