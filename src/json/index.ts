/**
 * Movies, and the values of any codec, as plain JSON that loses nothing.
 *
 * @module swf-codec/json
 */

export { jsonTypeOf } from './io-type.js';
export { movieFromJson, movieToJson, type FromJsonOptions } from './movie.js';
export { jsonSchemaOf, movieJsonSchema } from './schema.js';
