// Makes the API reference read as the package is used.
import {
  Comment,
  CommentTag,
  Converter,
  ReferenceType,
  ReflectionFlag,
  ReflectionKind,
  Type,
  UnionType,
} from 'typedoc';

/** The main entry is too long for one list. Each name goes by the first of these in its path. */
const CATEGORIES = {
  'movie/build/': 'Building',
  'movie/characters/': 'Characters',
  'movie/edit/': 'Queries and edits',
  'movie/query/': 'Queries and edits',
  'movie/scripts/': 'Scripts',
  'movie/tag-set': 'Custom tags and actions',
  'tags/tag': 'Custom tags and actions',
  'tags/annotations': 'Custom tags and actions',
  'actions/action': 'Custom tags and actions',
  'records/context': 'Custom tags and actions',
  'records/indexes': 'Custom tags and actions',
  'movie/': 'Movies',
  'tags/': 'Tags',
  'actions/': 'Actions',
  'records/': 'Records',
  'combinators/': 'Errors and shared types',
};

/** Aliases that only word compile errors (see movie/accepted.ts), and the types that they stand for. */
// prettier-ignore
const PLAIN_NAMES = {
  movie: 'Movie', inferredMovie: 'Movie', MovieOfSet: 'Movie', edit: 'Edit', EditOfSet: 'Edit',
  tag: 'Tag', TagOfSet: 'Tag', action: 'Action', ActionOfSet: 'Action', script: 'Actions',
  ScriptOfSet: 'Actions', LayerOfSet: 'Layer', ClipOfSet: 'MovieClip', ButtonOfSet: 'Button',
  CharacterOfSet: 'CustomCharacter',
};

const plainType = (type, project) => {
  if (type.name === 'Given') return plainType(type.typeArguments[0], project);
  const alias = type.objectType?.name === 'Accepted' ? type.indexType.value : type.name;
  if (!Object.hasOwn(PLAIN_NAMES, alias)) return withPlainTypes(type, project);
  const name = PLAIN_NAMES[alias];
  const target = project
    .getReflectionsByKind(ReflectionKind.Interface | ReflectionKind.TypeAlias)
    .find((reflection) => reflection.name === name);
  return ReferenceType.createResolvedReference(name, target, project);
};

/** Replaces the types that a declaration or a type holds. */
const withPlainTypes = (holder, project) => {
  const replaced = (value) => (value instanceof Type ? plainType(value, project) : value);
  for (const [key, value] of Object.entries(holder)) {
    if (value instanceof Type) holder[key] = replaced(value);
    else if (Array.isArray(value)) holder[key] = value.map(replaced);
  }
  return holder;
};

const categorize = (child, project) => {
  const { fileName } = project.getSymbolIdFromReflection(child) ?? {};
  const path = Object.keys(CATEGORIES).find((start) => fileName?.includes(`/dist/${start}`));
  const category = [{ kind: 'text', text: CATEGORIES[path] ?? 'Other' }];
  (child.comment ??= new Comment()).blockTags.push(new CommentTag('@category', category));
};

/** Types that wait to replace those of aliases, which TypeDoc sets after it announces them. */
const spelledOut = new Map();

/** Spells out an alias such as `TypeOf<typeof blendMode>`, which would show none of its values. */
const spellOut = (context, reflection) => {
  if (!reflection.kindOf(ReflectionKind.TypeAlias) || reflection.typeParameters?.length) return;
  const symbol = context.getSymbolFromReflection(reflection);
  const isInferred = (node) => /typeof|Simple</.test(node.type?.getText() ?? '');
  if (!symbol?.declarations.some(isInferred)) return;
  const type = context.checker.getDeclaredTypeOfSymbol(symbol);
  const convert = (part) => context.converter.convertType(context.withScope(reflection), part);
  // A union that is converted whole could come back as the alias itself.
  spelledOut.set(
    reflection,
    type.isUnion() ? new UnionType(type.types.map(convert)) : convert(type),
  );
};

/** A declaration file has each arrow function as a constant, which TypeDoc would list as a variable. */
const asFunction = (variable) => {
  const signatures = variable.type?.declaration?.signatures;
  if (!signatures) return;
  Object.assign(variable, { kind: ReflectionKind.Function, signatures, type: undefined });
  variable.setFlag(ReflectionFlag.Const, false);
  for (const signature of signatures)
    Object.assign(signature, { name: variable.name, parent: variable });
};

export const load = ({ converter }) => {
  converter.on(Converter.EVENT_CREATE_DECLARATION, spellOut);
  converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const [alias, type] of spelledOut) alias.type = type;
    const main = project.children.find(({ name }) => name === 'swf-codec');
    for (const child of main.children) categorize(child, project);
    project.getReflectionsByKind(ReflectionKind.Variable).forEach(asFunction);
    for (const reflection of Object.values(project.reflections)) {
      withPlainTypes(reflection, project);
      // A record's own fields would each be "inherited from TypeOf".
      if (/^(TypeOf|Omit|VariantOf|WithHandlers)\./.test(reflection.inheritedFrom?.name))
        delete reflection.inheritedFrom;
    }
  });
};
