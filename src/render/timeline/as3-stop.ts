// The authoring tool makes each frame's script a method, which the timeline's class hands to
// `addFrameScript(frame, method, ...)` in its constructor.
import * as E from 'fp-ts/lib/Either.js';
import { decodeAbc, type Abc } from '../../abc/abc.js';
import { disassemble } from '../../abc/assembly.js';
import type { InstanceInfo } from '../../abc/declarations.js';
import type { Instruction } from '../../abc/instructions.js';
import { localName, qualifiedName } from '../../abc/qualified-names.js';
import type { Tag } from '../../tags/model.js';
import { cached } from '../work.js';
import { forwardBranches, type ScriptEffect } from './script-effect.js';

/** A class, with the block that it is in. */
interface FoundClass {
  readonly abc: Abc;
  readonly instance: InstanceInfo;
  /** Nothing if the method has no code that can be read. */
  readonly codeOf: (method: number) => readonly Instruction[] | undefined;
}

const classesIn = (tags: readonly Tag[]): ReadonlyMap<string, FoundClass> => {
  const classes = new Map<string, FoundClass>();
  for (const tag of tags) {
    const decoded = (tag.type === 'DoABC' || tag.type === 'DoABCDefine') && decodeAbc(tag.abc);
    if (!decoded || E.isLeft(decoded)) continue;
    const abc = decoded.right;
    const bodies = new Map(abc.bodies.map((body) => [body.method, body]));
    const codeOf = cached((method: number) => {
      const body = bodies.get(method);
      const read = body && disassemble(abc)(body);
      if (!read || E.isLeft(read)) return undefined;
      return read.right.code.filter(({ type }) => !type.startsWith('Debug'));
    });
    for (const instance of abc.instances) {
      const name = qualifiedName(abc, instance.name);
      if (!classes.has(name)) classes.set(name, { abc, instance, codeOf });
    }
  }
  return classes;
};

const calledName = (abc: Abc, step: Instruction): string | undefined =>
  step.type === 'CallPropVoid' || step.type === 'CallProperty'
    ? localName(abc, step.multiname)
    : undefined;

const HARMLESS = /^(GetLocal0|PushScope|FindPropStrict|FindProperty|Pop|ReturnVoid|Label)$/;
const OWN_TIMELINE = /^(GetLocal0|FindPropStrict|FindProperty)$/;

const effectOf = ({ abc, codeOf }: FoundClass, method: number | undefined): ScriptEffect => {
  const code = method === undefined ? undefined : codeOf(method);
  if (code === undefined) return { stops: false, doesMore: true };
  const branches = forwardBranches();
  let [stops, doesMore, mayHaveEnded] = [false, false, false];
  code.forEach((step, index) => {
    const name = OWN_TIMELINE.test(code[index - 1]?.type ?? '') && calledName(abc, step);
    const isCertain = !branches.maySkip() && !mayHaveEnded;
    if (step.type === 'Label') branches.reach(step.name);
    else if ('target' in step) branches.jumpTo(step.target);
    else if (step.type === 'ReturnVoid') mayHaveEnded = true;
    else if (isCertain && (name === 'stop' || name === 'play')) stops = name === 'stop';
    doesMore ||= name !== 'stop' && !HARMLESS.test(step.type);
  });
  return { stops, doesMore };
};

/** The method that a constructor hands over for each frame, counted from 0. */
const registered = ({ abc, instance, codeOf }: FoundClass): Map<number, number | undefined> => {
  const methods = new Map<string, number>();
  for (const { name, definition } of instance.traits) {
    if (definition.type === 'Method') methods.set(localName(abc, name), definition.method);
  }
  const scripts = new Map<number, number | undefined>();
  let pairs: [frame: number, method: number | undefined][] = [];
  let frame: number | undefined;
  for (const step of codeOf(instance.initializer) ?? []) {
    if (step.type === 'PushByte' || step.type === 'PushShort') frame = step.value;
    else if (step.type === 'GetLocal0') continue;
    else if (frame !== undefined && step.type === 'NewFunction') pairs.push([frame, step.method]);
    else if (frame !== undefined && (step.type === 'GetProperty' || step.type === 'GetLex')) {
      pairs.push([frame, methods.get(localName(abc, step.multiname))]);
    } else {
      if (calledName(abc, step) === 'addFrameScript') pairs.forEach((pair) => scripts.set(...pair));
      [pairs, frame] = [[], undefined];
    }
  }
  return scripts;
};

/**
 * Makes a look-up from a class's name to the effect of its script on each frame, counted from 0. The
 * bytecode is read when the first class is asked for.
 */
export const as3FrameScripts = (
  tags: readonly Tag[],
): ((className: string) => ReadonlyMap<number, ScriptEffect>) => {
  let classes: ReadonlyMap<string, FoundClass> | undefined;
  const effectsOf = cached((found: FoundClass) =>
    Array.from(registered(found), ([frame, method]) => [frame, effectOf(found, method)] as const),
  );
  return (className) => {
    classes ??= classesIn(tags);
    const lineage = new Set<FoundClass>();
    let found = classes.get(className.replace('::', '.'));
    while (found && !lineage.has(found)) {
      lineage.add(found);
      found = classes.get(qualifiedName(found.abc, found.instance.superName));
    }
    // A subclass's constructor runs last, so its scripts hold.
    return new Map([...lineage].reverse().flatMap(effectsOf));
  };
};
