/**
 * `T`, in a place that must not be used to infer it. Unlike `NoInfer` it leaves no wrapper around a
 * union, so the result still distributes in `Extract` and other conditional types.
 */
export type Given<T> = [T][T extends unknown ? 0 : never];
