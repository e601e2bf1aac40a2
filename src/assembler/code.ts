// The text of one script, method or block, in both directions.
import type { Either } from 'fp-ts/lib/Either.js';
import type { Abc } from '../abc/abc.js';
import { onBlock } from '../abc/errors.js';
import type { Action, Actions } from '../actions/model.js';
import { isBytes, type CodecError, type Typed } from '../combinators/index.js';
import { summarize } from '../combinators/internal.js';
import { refusal, refuse } from '../movie/edit/errors.js';
import type { Given } from '../movie/given.js';
import { decodeActions } from '../movie/inspect/actions.js';
import type { RecordOptions } from '../movie/inspect/context.js';
import { catalogOf } from '../movie/walk/catalog.js';
import { scriptLines } from './avm1/print.js';
import { readScript } from './avm1/read.js';
import { readBlock, replaceMethod } from './avm2/assemble.js';
import { layoutOf, type Layout } from './avm2/layout.js';
import { blockLines, methodLines } from './avm2/print/items.js';
import { catching, type TextError, type TextFile } from './syntax/errors.js';
import { textOf } from './syntax/listing.js';

/** The option of every function that assembles. */
export interface FileOption {
  /** What errors call the text. */
  readonly file?: string;
}

/** Options for `abcFromText`. */
export interface AbcTextOptions extends FileOption {
  /** The block that the text came from. Its pools and its order are kept, and so the bytes of all that is unchanged. */
  readonly like?: Abc;
}

const sourceOf = (text: string, options: FileOption | undefined): TextFile =>
  typeof text === 'string'
    ? { text, file: options?.file }
    : refuse(refusal('invalid', [], 'a string', summarize(text)));

/** The text of an AVM1 script. For one that is obfuscated, use `recoverScripts` or `scriptsOf` on its movie. */
export const actionsToText = (
  actions: Actions<Typed>,
  options?: RecordOptions<Typed, Typed>,
): Either<CodecError, string> =>
  catching(() => {
    const list = isBytes(actions) ? decodeActions<Typed, Typed>(actions, options) : undefined;
    return textOf(scriptLines(list?._tag === 'Right' ? list.right : actions, catalogOf(options)));
  });

/** Assembles an AVM1 script, which is then known to encode with the same options. */
export function actionsFromText<
  CustomTag extends Typed = never,
  CustomAction extends Typed = never,
>(
  text: string,
  options?: RecordOptions<CustomTag, CustomAction> & FileOption,
): Either<TextError, Actions<Given<CustomAction>>>;
export function actionsFromText(
  text: string,
  options: RecordOptions<Typed, Typed> & FileOption = {},
): Either<TextError, Actions<Typed> | readonly Action[]> {
  return catching(() => readScript(sourceOf(text, options), catalogOf(options), options));
}

const onLayout = <A>(abc: Abc, work: (layout: Layout) => A): Either<TextError, A> =>
  onBlock(abc, () => catching(() => work(layoutOf(abc))));

/** The text of a whole block of ActionScript 3 bytecode. */
export const abcToText = (abc: Abc): Either<CodecError, string> =>
  onLayout(abc, (layout) => textOf(blockLines(layout)));

/** Assembles a whole block. */
export const abcFromText = (text: string, options?: AbcTextOptions): Either<TextError, Abc> => {
  const work = () => catching(() => readBlock(sourceOf(text, options), options?.like));
  return options?.like === undefined ? work() : onBlock(options.like, work);
};

const checkedMethod = (method: number, { abc }: Layout): number =>
  Number.isInteger(method) && abc.methods[method]
    ? method
    : refuse(
        refusal('missing', ['methods'], `an index below ${abc.methods.length}`, summarize(method)),
      );

/** The text of one method, given by its index in `methods`, with the functions inside it. */
export const methodToText =
  (method: number) =>
  (abc: Abc): Either<CodecError, string> =>
    onLayout(abc, (layout) => textOf(methodLines(checkedMethod(method, layout), layout)));

/** A block with one method assembled from text. If that drops a function inside it, later methods move up. */
export const methodFromText =
  (method: number, text: string, options?: FileOption) =>
  (abc: Abc): Either<TextError, Abc> =>
    onLayout(abc, (layout) =>
      replaceMethod(sourceOf(text, options), checkedMethod(method, layout), layout),
    );
