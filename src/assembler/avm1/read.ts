import type { Actions } from '../../actions/model.js';
import type { Path, Typed } from '../../combinators/index.js';
import { encodeActions } from '../../movie/inspect/actions.js';
import type { RecordOptions } from '../../movie/inspect/context.js';
import type { Catalog } from '../../movie/walk/catalog.js';
import { failWith, type Place, type TextFile } from '../syntax/errors.js';
import { eatLabel, failAsTwice, failAsUnknown } from '../syntax/labels.js';
import { mnemonicKey } from '../syntax/operands.js';
import { Reader } from '../syntax/reader.js';
import { internStrings } from './constants.js';
import { actionKindsOf, type ActionKinds } from './kinds.js';
import { countRegisters } from './registers.js';
import { inOrder, isFunction, mapTargets, treeOf, type Step } from './steps.js';

interface Parsing {
  readonly reader: Reader;
  readonly kinds: ActionKinds;
  readonly places: Map<Step, Place>;
  /** For the script itself and for each function: the labels as written, and their names in the result. */
  readonly labels: Map<Step | undefined, Map<string, string>>;
}

const labelStep = (
  written: string,
  place: Place,
  owner: Step | undefined,
  { labels, places }: Parsing,
): Step => {
  const scope = labels.get(owner) ?? labels.set(owner, new Map()).get(owner)!;
  if (scope.has(written)) failAsTwice(place, 'label', written);
  const action = { type: 'Label', name: `${written}@${places.size}` };
  scope.set(written, action.name);
  return { action, kind: undefined, bodies: [], owner };
};

const actionStep = (owner: Step | undefined, parsing: Parsing): Step => {
  const { reader, kinds } = parsing;
  const kind =
    kinds.byMnemonic.get(mnemonicKey(reader.peekWord())) ??
    reader.fail(
      'an action',
      Array.from(kinds.byType.values(), ({ mnemonic }) => mnemonic),
    );
  reader.word('an action');
  const fields = kind.operands.read(reader, undefined);
  const bodies = kind.bodies.map((): Step[] => []);
  const step: Step = { action: { type: kind.type }, kind, bodies, owner };
  for (let index = 0; index < bodies.length;) {
    const { flag } = kind.bodies[index]!;
    if (flag) fields[flag] ??= true;
    reader.block(() => readLine(bodies[index]!, isFunction(kind) ? step : owner, parsing));
    const later = kind.bodies.slice(++index).map(({ title }) => title);
    if (later.length === 0 || reader.atLineEnd()) break;
    index += later.indexOf(reader.keyword(later));
  }
  step.action = { type: kind.type, ...kind.operands.unsetFlags, ...fields };
  return step;
};

const readLine = (steps: Step[], owner: Step | undefined, parsing: Parsing): void => {
  const { reader, places } = parsing;
  do {
    const [place, label] = [reader.place, eatLabel(reader)];
    const step =
      label === undefined ? actionStep(owner, parsing) : labelStep(label, place, owner, parsing);
    steps.push(step);
    places.set(step, place);
    if (label === undefined) return;
  } while (!reader.atLineEnd());
};

/** A jump goes to the label of its own function. Failing that, only a name like X1 reaches into another. */
const resolveLabels = (script: readonly Step[], { labels, places }: Parsing): void => {
  const shared = new Map(
    [...labels.values()].flatMap((scope) => [...scope].filter(([name]) => /^X\d+$/.test(name))),
  );
  for (const step of inOrder(script)) {
    const scope = labels.get(step.owner);
    mapTargets(
      step,
      (name) =>
        scope?.get(name) ??
        shared.get(name) ??
        failAsUnknown(places.get(step)!, 'label', name, scope?.keys() ?? []),
    );
  }
};

const stepAt = (steps: readonly Step[], [index, key, ...rest]: Path): Step | undefined => {
  const step = typeof index === 'number' ? steps[index] : undefined;
  const body = step?.bodies[step.kind?.bodies.findIndex((body) => body.key === key) ?? -1];
  return (body && stepAt(body, rest)) ?? step;
};

/** Assembles a script, and checks that it can be encoded. */
export const readScript = (
  source: TextFile,
  catalog: Catalog,
  options: RecordOptions<Typed, Typed>,
): Actions<Typed> => {
  const reader = new Reader(source);
  if (reader.nextLine() && reader.eatKeyword(['bytes'])) {
    const bytes = reader.bytes();
    return reader.nextLine() ? reader.fail('the end of the text') : bytes;
  }
  const parsing: Parsing = {
    reader,
    kinds: actionKindsOf(catalog),
    places: new Map(),
    labels: new Map(),
  };
  const script: Step[] = [];
  while (reader.nextLine()) {
    readLine(script, undefined, parsing);
    reader.endLine();
  }
  resolveLabels(script, parsing);
  countRegisters(script);
  internStrings(script);
  const actions = treeOf(script);
  const encoded = encodeActions<Typed, Typed>(actions, options);
  if (encoded._tag === 'Right') return actions;
  const step = stepAt(script, encoded.left.path);
  const message = encoded.left.message.replace(/@\d+"/g, '"');
  return failWith(step ? parsing.places.get(step)! : { source, at: 0 }, {
    ...encoded.left,
    message,
  });
};
