import type { BlueprintStep } from '../../src/combinators/internal.js';

/** How generated code handles a step: by calling its codec, or in line as one of the simple kinds. */
export type Treatment = 'call' | 'value' | NonNullable<BlueprintStep['hidden']>['kind'];

/** A step, with what the two generators need to know about it. */
export interface Analysed extends BlueprintStep {
  readonly index: number;
  /** The variable that holds its value. */
  readonly name: string;
  treatment: Treatment;
  /** The expression of its condition. */
  test: string | undefined;
  /** The earlier steps that its condition looks at. */
  tested: readonly Analysed[];
  /** Whether code that is called, not in line, looks for it in the scope. */
  binds: boolean;
}

/** A record, ready for the generators. */
export interface Analysis {
  readonly steps: readonly Analysed[];
  /** The declarations that the conditions and steps need, outside the generated function. */
  readonly constants: readonly string[];
}

/** The most bits that the cursors move in one go. */
export const MAX_RUN = 24;

/** The width of a step that is a fixed number of bits. */
export const fixedBits = ({ layout }: BlueprintStep): number | undefined => {
  if (layout?.kind === 'bit') return 1;
  const width = layout?.kind === 'bits' ? layout.width : undefined;
  return typeof width === 'number' && Number.isInteger(width) && width > 0 && width <= MAX_RUN
    ? width
    : undefined;
};

/** The fields that share a stored width. */
export const sharersOf = (steps: readonly Analysed[], { key }: Analysed): Analysed[] =>
  steps.filter(({ layout }) => layout?.kind === 'bits' && layout.width === key);

/** The fields that a flag announces. */
export const announcedBy = (steps: readonly Analysed[], { key }: Analysed): Analysed[] =>
  steps.filter(({ condition, presence }) => condition === key && presence !== 'hidden');

/** What a field is while its condition fails, as code. */
export const otherwiseOf = ({ otherwise }: Analysed): string =>
  JSON.stringify(otherwise) ?? 'undefined';

/** The expression of whether a flag has anything to announce. */
export const announces = (steps: readonly Analysed[], flag: Analysed): string =>
  announcedBy(steps, flag)
    .map((step) => `${step.name} !== ${otherwiseOf(step)}`)
    .join(' || ');

/** An integer with as many significant bits as it needs of a width, as code. */
export const magnitude = (integer: string, signed: boolean): string =>
  signed ? `((${integer} << 1) ^ (${integer} >> 31))` : integer;

/** Access to a property, as code. */
export const member = (key: string): string =>
  /^[A-Za-z_$][\w$]*$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;

/** Splits steps into runs of unconditional bit fields that one move can cover, and single steps. */
export const runsOf = (steps: readonly Analysed[]): Analysed[][] => {
  const runs: Analysed[][] = [];
  let room = 0;
  for (const step of steps) {
    const width = step.treatment === 'call' || step.test ? undefined : fixedBits(step);
    if (width !== undefined && width <= room) runs.at(-1)!.push(step);
    else {
      runs.push([step]);
      room = width === undefined ? 0 : MAX_RUN;
    }
    room -= width ?? 0;
  }
  return runs;
};

/** Whether code in line moves several fields at once, which is right only in the usual bit order. */
export const joinsBits = (steps: readonly Analysed[]): boolean =>
  runsOf(steps).some((run) => run.length > 1);

const isUnsigned = ({ layout }: BlueprintStep): boolean =>
  (layout?.kind === 'bits' && !layout.signed && layout.scale === 1) ||
  (layout?.kind === 'integer' && !layout.signed && layout.bytes !== 3);

const isSimpleWidth = (steps: readonly Analysed[], width: Analysed): boolean => {
  const bits = fixedBits(width);
  const users = steps.filter(({ uses }) => uses.includes(width.key));
  const earlier = steps.slice(0, width.index).map(({ key }) => key);
  return (
    bits !== undefined &&
    isUnsigned(width) &&
    2 ** bits - 1 + width.hidden!.plus! <= 32 &&
    users.length === sharersOf(steps, width).length &&
    users.every(
      ({ condition, otherwise, presence }) =>
        presence !== 'hidden' &&
        (width.condition === undefined || condition === width.condition) &&
        (condition === undefined ||
          !otherwise ||
          (typeof condition === 'string' && earlier.includes(condition))),
    )
  );
};

const hiddenTreatment = (steps: readonly Analysed[], step: Analysed): Treatment => {
  const { hidden, layout } = step;
  const simple = {
    pad: () => true,
    surplus: () => true,
    end: () => true,
    close: () =>
      steps.some((open) => open.hidden?.kind === 'open' && hiddenTreatment(steps, open) === 'open'),
    open: () => layout?.kind === 'integer' && isUnsigned(step),
    flag: () => layout?.kind === 'bit',
    derived: () => layout?.kind === 'bit',
    width: () => isSimpleWidth(steps, step),
    reserved: () =>
      hidden?.usual !== undefined &&
      isUnsigned(step) &&
      (layout?.kind === 'integer' || fixedBits(step) !== undefined),
  };
  // Code in line takes a record to have one region at most.
  const regions = steps.filter((other) => other.hidden?.kind === 'close').length;
  if (regions > 1 && (hidden?.kind === 'open' || hidden?.kind === 'close')) return 'call';
  return hidden && simple[hidden.kind]() ? hidden.kind : 'call';
};

const valueTreatment = (steps: readonly Analysed[], step: Analysed): Treatment => {
  const { layout } = step;
  if (layout?.kind === 'bits' && typeof layout.width === 'string') {
    return steps.find(({ key }) => key === layout.width)?.treatment === 'width' ? 'value' : 'call';
  }
  const simple =
    layout?.kind === 'implied' ||
    (layout?.kind === 'integer' && layout.bytes !== 3) ||
    fixedBits(step) !== undefined;
  return simple ? 'value' : 'call';
};

/** Works out how each step of a blueprint is handled. */
export const analyse = (blueprint: readonly BlueprintStep[]): Analysis => {
  const steps: Analysed[] = blueprint.map((step, index) => ({
    ...step,
    index,
    name: `v${index}`,
    treatment: 'call',
    test: undefined,
    tested: [],
    binds: false,
  }));
  const constants: string[] = [];

  for (const step of steps) {
    const { index, condition } = step;
    const earlier = (key: string): Analysed | undefined =>
      steps.slice(0, index).find((other) => other.key === key);
    const fromScope = (keys: readonly string[]): void => {
      for (const found of keys.map(earlier)) if (found) found.binds = true;
    };
    step.treatment = (step.presence === 'hidden' ? hiddenTreatment : valueTreatment)(steps, step);
    if (step.treatment === 'call') fromScope(step.uses);
    if (step.layout?.kind === 'implied')
      constants.push(`const k${index} = steps[${index}].codec.layout.value;`);
    if (step.treatment === 'derived')
      constants.push(`const k${index} = steps[${index}].hidden.layout.derive;`);
    if (condition === undefined) continue;

    const keys = typeof condition === 'string' ? [condition] : condition.uses;
    const inputs = typeof condition === 'string' ? undefined : condition.inputs;
    step.tested = keys.flatMap((key) => earlier(key) ?? []);
    if (typeof condition === 'string' && earlier(condition)) step.test = earlier(condition)!.name;
    else if (inputs?.every((input) => typeof input === 'string' && earlier(input))) {
      constants.push(`const c${index} = steps[${index}].condition.compute;`);
      step.test = `c${index}(${inputs.map((input) => earlier(String(input))!.name).join(', ')})`;
    } else {
      constants.push(`const c${index} = steps[${index}].condition;`);
      step.test = `c${index}.get(cursor.scope)`;
      fromScope(keys);
    }
  }

  // A width that is worked out by its own code looks up its fields' conditions in the scope.
  if (steps.some(({ hidden, treatment }) => hidden?.kind === 'width' && treatment === 'call')) {
    for (const step of steps) step.binds ||= step.bound;
  }
  for (const { index, binds } of steps)
    if (binds) constants.push(`const s${index} = steps[${index}].slot;`);
  return { steps, constants };
};
