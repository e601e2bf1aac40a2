import { createMovie, encodeMovie } from 'swf-codec';
import { openSnapshot } from '../../src/inspector/index.js';
import { right } from '../support/index.js';

export const fileOf = (tags, fields = {}) =>
  right(encodeMovie({ ...createMovie({ tags }), ...fields }));

export const opened = (file, settings = {}) => right(openSnapshot(file, settings));

export const snapshotWith = (tags, fields = {}) => opened(fileOf(tags, fields));
