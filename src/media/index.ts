/**
 * Images, fonts, sounds and shapes, into movies and out of them.
 *
 * @module swf-codec/media
 */

export * from './import/index.js';
export * from './extract/index.js';
export * from './replace/index.js';
