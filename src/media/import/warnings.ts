/** The option of every function that may have to change or leave out part of a file. */
export interface WarningOption {
  /** Hears of each such thing, in a sentence. The result is the same with or without it. */
  readonly onWarning?: (message: string) => void;
}
