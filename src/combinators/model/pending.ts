/** Stands in a value being read for a part that only later bytes will settle, such as a label's name. */
export class Pending {
  /** The part, as far as it is known. */
  constructor(public resolved: string | number) {}
}
