import type { Action } from '../../../actions/model.js';
import type { PushValue } from '../../../actions/push.js';
import type { SimpleAction } from '../../../actions/simple-actions.js';
import { push, type Pushable } from '../../../movie/build/actions.js';

/** Collects the actions of one script, with its constant pool and its labels. */
export class ScriptWriter {
  readonly constants: string[] = [];
  private actions: Action[] = [];
  private labelCount = 0;

  /** Adds actions. One with no fields is given by its type. */
  emit(...actions: readonly (Action | SimpleAction['type'])[]): void {
    for (const action of actions) {
      this.actions.push(typeof action === 'string' ? ({ type: action } as SimpleAction) : action);
    }
  }

  /** Pushes as Flash does: strings come from the pool, and pushes in a row share one action. */
  push(...values: readonly Pushable[]): void {
    const last = this.actions.at(-1);
    const earlier = last?.type === 'Push' ? last.values : [];
    if (last?.type === 'Push') this.actions.pop();
    const pooled = values.map((value) => (typeof value === 'string' ? this.pooled(value) : value));
    this.emit(push(...earlier, ...pooled));
  }

  /** A name for a label that is yet to be placed. */
  newLabel(): string {
    return `L${++this.labelCount}`;
  }

  /** Places a label here. */
  place(name: string): void {
    this.emit({ type: 'Label', name });
  }

  /** The actions that `write` adds, apart from all others: the body of a function or a `try`. */
  collect(write: () => void): readonly Action[] {
    const [outer, inner]: [Action[], Action[]] = [this.actions, []];
    this.actions = inner;
    write();
    this.actions = outer;
    return inner;
  }

  private pooled(text: string): PushValue {
    if (!this.constants.includes(text)) this.constants.push(text);
    const index = this.constants.indexOf(text);
    return { type: index <= 0xff ? 'Constant8' : 'Constant16', index };
  }
}
