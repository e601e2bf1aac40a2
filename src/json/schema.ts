import type { Json, JsonRecord } from 'fp-ts/lib/Json.js';
import type { Codec, Typed } from '../combinators/index.js';
import {
  asCodec,
  branchesOf,
  BRANCHING,
  each,
  emptyScope,
  fold,
  rangeOf,
  typesOf,
  WRAPPERS,
  type Description,
  type ListDescription,
  type NumberDescription,
  type StructDescription,
} from '../combinators/internal.js';
import type { TagSetOption } from '../movie/model.js';
import { standardTagSet } from '../tags/tag-set.js';
import { FORM_KEY, RAW } from './alternatives.js';
import { NAMED_FLOATS } from './form.js';
import { isNumeric, VALUE_KEY } from './mapped.js';
import { documentDescription } from './movie-description.js';
import { casesOf, membersOf } from './records.js';

/**
 * How deep recursive codecs are followed, since a `lazy` may never repeat. Deeper, anything is
 * allowed.
 */
const DEEPEST = 32;

/** One schema in the making: its definitions, and the contexts in scope. */
class Definitions {
  readonly byName: Record<string, JsonRecord> = {};
  readonly scope = emptyScope();
  private readonly byText = new Map<string, JsonRecord>();
  private readonly entered = new Map<Description, JsonRecord>();
  private depth = 0;

  /** A reference to a schema, which is defined once however often it is met. */
  share(hint: string, schema: JsonRecord): JsonRecord {
    const text = JSON.stringify(schema);
    if (!this.byText.has(text))
      this.byText.set(
        text,
        this.define(hint, () => schema),
      );
    return this.byText.get(text)!;
  }

  /** A reference to the schema of a description that may hold itself. */
  recursive(hint: string, description: Description): JsonRecord {
    if (this.entered.has(description) || this.depth >= DEEPEST)
      return this.entered.get(description) ?? {};
    return this.define(hint, (reference) => {
      this.entered.set(description, reference);
      this.depth++;
      const schema = schemaOf(description)(this);
      this.depth--;
      return schema;
    });
  }

  private define(hint: string, make: (reference: JsonRecord) => JsonRecord): JsonRecord {
    const stem = hint.replace(/\W/g, '_');
    let name = stem;
    for (let count = 2; name in this.byName; count++) name = `${stem}_${count}`;
    const reference = { $ref: `#/definitions/${name}` };
    this.byName[name] = {};
    this.byName[name] = make(reference);
    return reference;
  }
}

type Schema = (definitions: Definitions) => JsonRecord;

const always =
  (schema: JsonRecord): Schema =>
  () =>
    schema;

const anyOf =
  (...options: readonly Schema[]): Schema =>
  (definitions) => ({
    anyOf: options.map((option) => option(definitions)),
  });

const withKey = (key: string): Schema => always({ type: 'object', required: [key] });

const FLOAT = anyOf(
  always({ type: 'number' }),
  always({ enum: [...NAMED_FLOATS.keys()] as Json[] }),
);

const numberSchema = ({ min, max, scale }: NumberDescription): Schema =>
  always({
    type: scale === 1 ? 'integer' : 'number',
    ...(Number.isFinite(min) && { minimum: min / scale }),
    ...(Number.isFinite(max) && { maximum: max / scale }),
    // Only a power of two divides without rounding.
    ...(scale > 1 && Number.isInteger(Math.log2(scale)) && { multipleOf: 1 / scale }),
  });

const listSchema =
  ({ length, count }: ListDescription, item: Schema): Schema =>
  (definitions) => {
    const most =
      typeof length === 'number' ? length : count ? Math.floor(rangeOf(count)[1]) : Infinity;
    return {
      type: 'array',
      items: item(definitions),
      ...(typeof length === 'number' && { minItems: length }),
      ...(Number.isSafeInteger(most) && { maxItems: most }),
    };
  };

const recordSchema =
  (description: StructDescription): Schema =>
  (definitions) => {
    const members = membersOf(description);
    const required = members.filter((member) => member.required).map(({ key }) => key);
    return definitions.share(
      typesOf(description)[0] ?? (required.slice(0, 2).join('_') || 'choices'),
      {
        type: 'object',
        properties: Object.fromEntries(
          members.map(({ key, description }) => [key, schemaOf(description)(definitions)]),
        ),
        ...(required.length > 0 && { required }),
        additionalProperties: false,
      },
    );
  };

/** Conditions, unlike `oneOf`, let an editor complete the one case and report only its faults. */
const unionSchema =
  (description: Description): Schema =>
  (definitions) => {
    const cases = casesOf(description);
    return definitions.share('union', {
      type: 'object',
      properties: { type: { enum: cases.flatMap(typesOf) } },
      required: ['type'],
      allOf: cases.map((member) => ({
        if: { properties: { type: { enum: [...typesOf(member)] } }, required: ['type'] },
        then: schemaOf(member)(definitions),
      })),
    });
  };

const eitherForm = (...forms: readonly Schema[]): Schema => anyOf(...forms, withKey(FORM_KEY));

const schemaOf: (description: Description) => Schema = fold<Schema>({
  number: numberSchema,
  float: () => FLOAT,
  bigint: () => always({ type: ['string', 'integer'], pattern: '^-?\\d{1,40}$' }),
  boolean: () => always({ type: 'boolean' }),
  literal: ({ values, others }, read) => {
    // An empty `enum` is no valid schema.
    const named = always(values.length > 0 ? { enum: [...new Set(values)] } : { not: {} });
    return others ? eitherForm(named, read(others)) : named;
  },
  text: ({ nul, maxBytes }) =>
    always({
      type: 'string',
      ...(nul === 'never' && { pattern: '^[^\\u0000]*$' }),
      ...(Number.isSafeInteger(maxBytes) && { maxLength: maxBytes! }),
    }),
  bytes: () => always({ type: 'string', contentEncoding: 'base64' }),
  leaf: () => always({}),
  index: () => always({ type: 'integer', minimum: 0 }),
  list: (node, read) => listSchema(node, read(node.item)),
  set:
    ({ members }, read) =>
    (definitions) => ({
      type: 'array',
      items: read({ kind: 'literal', values: members })(definitions),
    }),
  sparse:
    ({ item }, read) =>
    (definitions) => ({
      type: 'object',
      propertyNames: { pattern: '^\\d+$' },
      additionalProperties: read(item)(definitions),
    }),
  struct: recordSchema,
  union: unionSchema,
  orBytes: ({ inner }, read) => anyOf(read(inner), read(RAW)),
  target: ({ offset }, read) => eitherForm(always({ type: 'string' }), read(offset)),
  ...each(BRANCHING, (node, read: (part: Description) => Schema) =>
    eitherForm(...branchesOf(node).map(read)),
  ),
  mapped: (node, read) => {
    const usual = anyOf(isNumeric(node) ? FLOAT : read(node.inner), withKey(VALUE_KEY));
    return node.shown ? eitherForm(read(node.shown), usual) : usual;
  },
  ...each(WRAPPERS, ({ inner }, read: (part: Description) => Schema) => read(inner)),
  provided:
    ({ slot, value, inner }, read) =>
    (definitions) => {
      const shadowed = definitions.scope[slot];
      definitions.scope[slot] = value;
      const schema = read(inner)(definitions);
      definitions.scope[slot] = shadowed;
      return schema;
    },
  lazy:
    ({ get }) =>
    (definitions) =>
      definitions.recursive('recursive', get()),
  supplied:
    ({ source }) =>
    (definitions) =>
      definitions.recursive(source.name, source.get(definitions.scope)().description),
});

const documentOf = (description: Description): JsonRecord => {
  const definitions = new Definitions();
  const allOf = [schemaOf(description)(definitions)];
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    allOf,
    definitions: definitions.byName,
  };
};

/**
 * The JSON Schema, in draft 7, of a codec's JSON form. It takes all that `jsonTypeOf` does, and a little
 * more: it cannot run the test of a `refine`, or look inside a `leaf`.
 */
export const jsonSchemaOf = (codec: Codec<unknown>): JsonRecord =>
  documentOf(asCodec(codec).description);

/** The JSON Schema of what `movieToJson` gives, custom tags included. */
export const movieJsonSchema = (options?: TagSetOption<Typed, Typed>): JsonRecord => ({
  title: 'An SWF movie, in the JSON form of swf-codec',
  ...documentOf(documentDescription(options?.tagSet ?? standardTagSet)),
});
