// Moves every URL in a movie from one prefix to another: in scripts, imports and HTML text.
// URLs in ActionScript 3 bytecode are left alone; `swf-codec/abc` reaches those.
// Run: npm run build && npx tsx examples/rewrite-urls.ts in.swf out.swf http://old/ https://new/
import { readFileSync, writeFileSync } from 'node:fs';
import * as E from 'fp-ts/lib/Either.js';
import { flow, pipe } from 'fp-ts/lib/function.js';
import {
  decodeMovie,
  editTags,
  encodeMovie,
  mapActions,
  mapTags,
  type Action,
  type Edit,
} from 'swf-codec';

type Rewrite = (text: string) => string;

// GetUrl2 takes its URL from the stack, so any string of a script may be one.
const inAction =
  (rewrite: Rewrite) =>
  (action: Action): Action => {
    switch (action.type) {
      case 'GetUrl':
        return { ...action, url: rewrite(action.url) };
      case 'ConstantPool':
        return { ...action, constants: action.constants.map(rewrite) };
      case 'Push':
        return {
          ...action,
          values: action.values.map((pushed) =>
            pushed.type === 'String' ? { ...pushed, value: rewrite(pushed.value) } : pushed,
          ),
        };
      default:
        return action;
    }
  };

const rewriteUrls = (rewrite: Rewrite): Edit =>
  flow(
    mapActions(inAction(rewrite)),
    mapTags((tag) =>
      tag.type === 'ImportAssets' || tag.type === 'ImportAssets2'
        ? { ...tag, url: rewrite(tag.url) }
        : tag,
    ),
    editTags('DefineEditText', (field) => {
      if (field.html && field.text !== undefined) field.text = rewrite(field.text);
    }),
  );

const [input, output, from, to] = process.argv.slice(2);
if (!input || !output || !from || to === undefined) {
  console.error('Give the input file, the output file, the old prefix and the new one.');
  process.exit(2);
}

const result = pipe(
  decodeMovie(readFileSync(input)),
  E.map(rewriteUrls((text) => text.replaceAll(from, () => to))),
  E.flatMap((movie) => encodeMovie(movie)),
);

if (E.isRight(result)) writeFileSync(output, result.right, { flag: 'wx' });
else {
  console.error(result.left.message);
  process.exitCode = 1;
}
