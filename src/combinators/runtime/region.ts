/** What has been promised about the end of the region being written. Each position is a bit, or -1. */
export interface Promises {
  /** After this, nothing more may come: a field took the rest. */
  readonly endedAt: number;
  /** Here an optional field was last left out. */
  readonly stoppedAt: number;
  /** After this, something more must come: an optional field is there. */
  readonly owedAt: number;
}

/** Keeps track of where a reader will take the region being written to end. */
export class Region implements Promises {
  endedAt = -1;
  stoppedAt = -1;
  owedAt = -1;
  /** Whether the list item about to be written is the last thing in the region, if the list says. */
  last: boolean | undefined = undefined;

  /** The lengths that store 0 if a `repeated` list ends where they do; see `within`. */
  zeroIfLast: readonly { readonly end: number; zero(): void }[] = [];

  /** Whether anything has been promised. */
  get promised(): boolean {
    return (this.endedAt & this.stoppedAt & this.owedAt) !== -1;
  }

  /** The promises as they stand; nothing if there are none. */
  saved(): Promises | undefined {
    const { endedAt, stoppedAt, owedAt } = this;
    return this.promised ? { endedAt, stoppedAt, owedAt } : undefined;
  }

  restore(saved: Promises | undefined): void {
    this.endedAt = saved?.endedAt ?? -1;
    this.stoppedAt = saved?.stoppedAt ?? -1;
    this.owedAt = saved?.owedAt ?? -1;
  }
}
