import type { ActionCodec } from '../../actions/action.js';
import { standardActions } from '../../actions/action-set.js';
import type { Typed } from '../../combinators/index.js';
import {
  BYTES,
  integers,
  memoize,
  parts,
  type Description,
  type FieldDescription,
} from '../../combinators/internal.js';
import type { Catalog } from '../../movie/walk/catalog.js';
import { setListOf } from '../../movie/walk/sites.js';
import { fieldsOf, mnemonicKey, operandsOf, type Operands } from '../syntax/operands.js';
import { unwrapped } from '../syntax/values.js';
import { pushValue } from './push.js';

/** A field of an action that holds more actions. */
export interface Body {
  readonly key: string;
  /** What stands between the braces before it: `catch` for `catchBody`. */
  readonly title: string;
  /** A flag that says whether it counts: `hasCatch`. Writing the body sets it. */
  readonly flag: string | undefined;
}

/** How one kind of action is written. */
export interface ActionKind {
  readonly type: string;
  readonly mnemonic: string;
  /** Absent for the two kinds that stand for an action without a description. */
  readonly description?: Description;
  /** A custom action may have the name of a standard one, without its meaning. */
  readonly isStandard: boolean;
  readonly operands: Operands<undefined, undefined>;
  readonly bodies: readonly Body[];
}

/** The kinds of action in a set. */
export interface ActionKinds {
  readonly byType: ReadonlyMap<string, ActionKind>;
  /** By `mnemonicKey`. */
  readonly byMnemonic: ReadonlyMap<string, ActionKind>;
}

const isBody = ({ description, presence }: FieldDescription): boolean =>
  presence === 'required' && setListOf(unwrapped(description)) === 'block';

/**
 * The assembler counts the registers that a function uses. The text states these only to override
 * that.
 */
const REGISTER_FIELDS = parts({
  minRegisters: integers(0, 255),
  registerCount: integers(0, 255),
}).fields;

const kindOf = (
  { type, description }: ActionCodec<Typed>,
  isStandard: boolean,
  mnemonic: string,
): ActionKind => {
  const fields = fieldsOf(description);
  const bodies = fields.filter(isBody).map(({ key }) => {
    const title = key.replace(/(?<=.)Body$/, '');
    return {
      key,
      title,
      flag: fields.find(
        (field) =>
          field.key.toLowerCase() === `has${title.toLowerCase()}` &&
          field.description.kind === 'boolean',
      )?.key,
    };
  });
  const plain = fields.flatMap((field) =>
    isBody(field) ? [] : isStandard && field.key === 'registerCount' ? REGISTER_FIELDS : [field],
  );
  const operands = operandsOf<undefined, undefined>(plain, isStandard ? { values: pushValue } : {});
  return { type, mnemonic, description, isStandard, operands, bodies };
};

const RAW_FIELDS: readonly FieldDescription[] = [
  { key: 'code', description: integers(0, 255), presence: 'required', role: 'value' },
  ...parts({ data: BYTES }).fields,
];

const RAW_KINDS = ['UnknownAction', 'MalformedAction'].map((type): ActionKind => ({
  type,
  mnemonic: type.toLowerCase(),
  isStandard: true,
  operands: operandsOf(RAW_FIELDS),
  bodies: [],
}));

/** A mnemonic is the type in lower case. A custom type that would not do as one gets its code instead. */
export const actionKindsOf = memoize(({ actions }: Catalog): ActionKinds => {
  const byMnemonic = new Map(RAW_KINDS.map((kind) => [kind.mnemonic, kind]));
  const isStandard = (codec: ActionCodec<Typed>): boolean =>
    standardActions.some((known) => known === codec);
  for (const codec of [...actions.values()].sort(
    (a, b) => Number(isStandard(b)) - Number(isStandard(a)),
  )) {
    const isUsable =
      /^[a-z]\w*$/i.test(codec.type) &&
      !byMnemonic.has(mnemonicKey(codec.type)) &&
      mnemonicKey(codec.type) !== 'bytes';
    const mnemonic = isUsable ? codec.type.toLowerCase() : `action${codec.code}`;
    byMnemonic.set(mnemonicKey(mnemonic), kindOf(codec, isStandard(codec), mnemonic));
  }
  return {
    byMnemonic,
    byType: new Map(Array.from(byMnemonic.values(), (kind) => [kind.type, kind])),
  };
});
