// Writes the JSON Schemas that the package ships.
import { writeFileSync } from 'node:fs';
import { movieJsonSchema } from '../src/json/index.js';
import { scaleformTagSet } from '../src/scaleform/index.js';

writeFileSync('dist/movie.schema.json', JSON.stringify(movieJsonSchema()));
writeFileSync(
  'dist/scaleform.schema.json',
  JSON.stringify(movieJsonSchema({ tagSet: scaleformTagSet })),
);
