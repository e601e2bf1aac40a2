import type { Abc } from '../../../abc/abc.js';
import type { ClassInfo } from '../../../abc/declarations.js';
import { localName, qualifiedName } from '../../../abc/qualified-names.js';
import type { Trait } from '../../../abc/traits.js';
import { Listing, type Line } from '../../syntax/listing.js';
import { CLASS_FLAGS, TRAIT_WORDS } from '../keywords.js';
import { unitsOf, type Item, type Layout } from '../layout.js';
import { valueText } from './constants.js';
import { printMethod, printMethodUse, type TraitWriter } from './methods.js';
import { dangling, namesOf, type Names } from './names.js';
import type { Printer } from './printer.js';

const metadataText = (index: number, names: Names): string => {
  const entry = names.pools.metadata.at(index);
  if (entry === undefined) return `[${dangling(index)}]`;
  const items = entry.values.map(
    (value, at) =>
      `${entry.keys[at] ? `${names.identifier(entry.keys[at])}=` : ''}${names.string(value)}`,
  );
  return `[${names.identifier(entry.name)}(${items.join(', ')})]`;
};

const printTrait = (trait: Trait, side: string, printer: Printer): void => {
  const { names, listing, layout } = printer;
  const { definition, metadata = [] } = trait;
  for (const index of metadata) listing.add(metadataText(index, names));
  const name = names.multiname(trait.name);
  const lead = `${side}${trait.override ? 'override ' : ''}${trait.final ? 'final ' : ''}${TRAIT_WORDS[definition.type]} ${name}`;
  const id = 'slotId' in definition ? definition.slotId : definition.dispatchId;
  const extras = id === 0 ? [] : [`${'slotId' in definition ? 'slot' : 'dispatch'}=${id}`];
  if ('method' in definition)
    return printMethodUse(lead, definition.method, extras, printer, printLocals);
  if (definition.type === 'Class') {
    const target = names.className(definition.class);
    return listing.add([target === name ? lead : `${lead} = ${target}`, ...extras].join(', '));
  }
  const { valueType, valueKind, valueIndex } = definition;
  const type = valueType === 0 ? '' : `: ${names.multiname(valueType)}`;
  const value =
    valueKind === undefined ? '' : ` = ${valueText({ valueKind, valueIndex }, names, layout.abc)}`;
  listing.add([lead + type + value, ...extras].join(', '));
};

const printLocals: TraitWriter = ({ traits }, printer) => {
  for (const trait of traits) printTrait(trait, 'local ', printer);
};

/** A blank line stands before each method. */
const printSide = (
  { initializer, traits }: ClassInfo,
  side: string,
  word: string,
  printer: Printer,
): void => {
  const { listing, layout } = printer;
  const { owner } = listing;
  listing.owner = `${owner}, ${side}${word}`;
  if (side) listing.add('');
  printMethodUse(side + word, initializer, [], printer, printLocals);
  traits.forEach((trait, at) => {
    listing.owner = `${owner}, ${side}${TRAIT_WORDS[trait.definition.type]} ${localName(layout.abc, trait.name)}`;
    if (at === 0 || 'method' in trait.definition) listing.add('');
    printTrait(trait, side, printer);
  });
  listing.owner = owner;
};

const printClass = (index: number, printer: Printer): void => {
  const { names, listing, layout } = printer;
  const instance = layout.abc.instances[index]!;
  const { superName, interfaces, protectedNamespace } = instance;
  const heading = [
    `class ${names.className(index)}${superName === 0 ? '' : ` extends ${names.multiname(superName)}`}`,
    ...CLASS_FLAGS.filter((flag) => instance[flag]),
    ...(protectedNamespace === undefined
      ? []
      : [`protected=${names.namespace(protectedNamespace)}`]),
  ];
  listing.block(heading.join(', '), () => {
    for (const name of interfaces) listing.add(`implements ${names.multiname(name)}`);
    printSide(instance, '', 'constructor', printer);
    printSide(layout.abc.classes[index]!, 'static ', 'constructor', printer);
  });
};

/** What an item is called, such as `com.game.Hero`. A script goes by the first thing that it defines. */
export const nameOfItem = ({ kind, index }: Item, { abc, functions }: Layout): string => {
  if (kind === 'function') return `@${functions.get(index)}`;
  const named = kind === 'class' ? abc.instances[index] : abc.scripts[index]!.traits[0];
  return named ? qualifiedName(abc, named.name) : '';
};

const printItem = (item: Item, printer: Printer): void => {
  const { listing, layout } = printer;
  const { kind, index } = item;
  listing.owner = `${kind} ${nameOfItem(item, layout)}`.trim();
  if (listing.lines.length > 0) listing.add('');
  if (kind === 'class') printClass(index, printer);
  else if (kind === 'function') printMethod(listing.owner, index, [], printer, printLocals);
  else {
    const heading = index === layout.abc.scripts.length - 1 ? 'script main' : 'script';
    listing.block(heading, () => printSide(layout.abc.scripts[index]!, '', 'initializer', printer));
  }
};

/** The lines of some items of a block. */
export const itemLines = (
  items: readonly Item[],
  layout: Layout,
  names: Names,
): readonly Line[] => {
  const printer = { layout, names, listing: new Listing() };
  for (const item of items) printItem(item, printer);
  return printer.listing.lines;
};

/** The lines of one method, with the functions inside it. */
export const methodLines = (index: number, layout: Layout): readonly Line[] => {
  const printer = { layout, names: namesOf(layout.abc), listing: new Listing() };
  printMethod('method', index, [], printer, printLocals);
  return printer.listing.lines;
};

const versionText = ({ majorVersion, minorVersion, float4s }: Abc): string =>
  `version ${majorVersion}.${minorVersion}${float4s ? ', float4' : ''}`;

/** The lines of a whole block. */
export const blockLines = (layout: Layout): readonly Line[] => {
  const printer = { layout, names: namesOf(layout.abc), listing: new Listing() };
  printer.listing.add(versionText(layout.abc));
  for (const item of unitsOf(layout).flat()) printItem(item, printer);
  return printer.listing.lines;
};
