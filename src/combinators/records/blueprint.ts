/*
 * A loop over fields cannot name properties, and that costs an engine most of its speed. So the build
 * generates straight-line code for common records. A blueprint is everything that such code depends
 * on: the generator sees nothing else, and any record with the same blueprint gets that code.
 */
import type { Literal } from '../model/description.js';
import type { HiddenLayout, Layout } from '../model/layout.js';
import type { Step } from './struct-steps.js';

/** A layout as JSON: a running width is null, and so is what the code takes from its steps. */
export type PlainLayout =
  | Exclude<Layout, { kind: 'bits' | 'implied' | 'union' | 'chunks' }>
  | {
      readonly kind: 'bits';
      readonly width: number | string | null;
      readonly signed: boolean;
      readonly scale: number;
    }
  | { readonly kind: 'implied' };

/** One step of a record, as JSON. */
export interface BlueprintStep {
  readonly key: string;
  readonly presence: Step['field']['presence'];
  readonly role: Step['field']['role'];
  readonly tail: boolean;
  readonly hasChoice: boolean;
  readonly settles: boolean;
  readonly finishes: boolean;
  readonly bound: boolean;
  /** The earlier fields that its bits refer to. */
  readonly uses: readonly string[];
  /** A field's name, or the inputs of a computation: fields by name, others by the fields they use. */
  readonly condition?:
    | string
    | {
        readonly inputs?: readonly (string | readonly string[])[];
        readonly uses: readonly string[];
      };
  readonly otherwise?: Literal;
  readonly layout?: PlainLayout;
  readonly hidden?: {
    readonly kind: HiddenLayout['kind'];
    readonly plus?: number;
    readonly usual?: number;
  };
}

const plainLayout = (layout: Layout | undefined): PlainLayout | undefined => {
  if (layout?.kind === 'implied') return { kind: 'implied' };
  if (layout?.kind === 'union' || layout?.kind === 'chunks') return undefined;
  if (layout?.kind !== 'bits') return layout;
  return { ...layout, width: typeof layout.width === 'object' ? null : layout.width };
};

const plainHidden = (layout: HiddenLayout | undefined): BlueprintStep['hidden'] =>
  layout && {
    kind: layout.kind,
    plus: layout.kind === 'width' ? layout.plus : undefined,
    usual:
      layout.kind === 'reserved' && typeof layout.usual === 'number' ? layout.usual : undefined,
  };

const plainCondition = ({ condition }: Step['field']): BlueprintStep['condition'] =>
  typeof condition !== 'object'
    ? condition
    : {
        inputs: condition.sources?.map((source) =>
          typeof source === 'string' ? source : source.uses,
        ),
        uses: condition.uses,
      };

/** The blueprint of a record. */
export const blueprintOf = (steps: readonly Step[]): readonly BlueprintStep[] =>
  steps.map(({ field, key, slot, hasChoice, codec, plan, hidden }) => ({
    key,
    presence: field.presence,
    role: field.role,
    tail: field.tail === true,
    hasChoice,
    settles: plan?.settle !== undefined,
    finishes: plan?.finish !== undefined,
    bound: slot >= 0,
    uses: ((codec ?? hidden)?.uses ?? []).map(({ name }) => name),
    condition: plainCondition(field),
    otherwise: field.otherwise,
    layout: plainLayout(
      hidden?.layout && 'stored' in hidden.layout ? hidden.layout.stored : codec?.layout,
    ),
    hidden: plainHidden(hidden?.layout),
  }));

/** A 64-bit digest of a blueprint, which keeps the blueprints themselves out of the bundle. */
export const keyOf = (blueprint: readonly BlueprintStep[]): string => {
  const text = JSON.stringify(blueprint);
  let [low, high] = [0x811c9dc5, 0x1234567];
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ low, 0x5bd1e995);
  }
  return `${(low >>> 0).toString(36)}-${(high >>> 0).toString(36)}`;
};
