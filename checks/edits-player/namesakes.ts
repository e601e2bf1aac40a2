// Two real movies that embed different glyphs under one font name, such as Arial.
import * as swf from '../../src/index.js';
import { isDefinition, valueOf, type Sample, type Trial } from './trial.js';

type Font = swf.DefineFont2 | swf.DefineFont3;

/**
 * A movie's characters, with a text field that has been set to show letters of its embedded font.
 */
interface Lettered extends Sample {
  readonly fieldId: number;
  readonly font: Font;
}

const isFont = (tag: swf.Tag): tag is Font =>
  tag.type === 'DefineFont2' || tag.type === 'DefineFont3';

const faceOf = ({ name, bold, italic }: Font): string => `${name} ${bold} ${italic}`;

const lettered = ({ name, movie }: Sample): readonly Lettered[] => {
  const fonts = movie.tags.filter(isFont);
  return fonts.flatMap((font) => {
    const field = swf
      .tagsOfType('DefineEditText')(movie)
      .find(({ fontId, useOutlines }) => fontId === font.id && useOutlines);
    const text = String.fromCharCode(...font.codes.filter((code) => code > 32 && code < 127));
    const isFirst = fonts.find((other) => faceOf(other) === faceOf(font)) === font;
    if (!field || !isFirst || text === '') return [];
    const bounds = swf.rect(0, 0, 6000, 4000);
    const look = { bounds, height: 800, color: swf.rgb(0, 0, 0), wordWrap: true, multiline: true };
    const shown = { ...field, ...look, text, html: false, password: false, variable: '' };
    const tags = movie.tags.filter(isDefinition).map((tag) => (tag === field ? shown : tag));
    return { name, movie: { ...movie, frameSize: bounds, tags }, fieldId: field.id, font };
  });
};

const showing = (movie: swf.Movie, id: number): swf.Movie => ({
  ...movie,
  tags: [...movie.tags, swf.place(id, 1), swf.showFrame()],
});

/**
 * Copies a field between two such movies. Neither the target's field nor the copy may change. The
 * controls give the copied font its old name back, in front of the target's or behind it.
 */
export function* namesakes(samples: readonly Sample[]): Generator<Trial> {
  const all = samples.flatMap(lettered);
  const used = new Set<string>();
  for (const target of all) {
    const source = all.find(
      ({ name, font }) =>
        name !== target.name &&
        faceOf(font) === faceOf(target.font) &&
        font.codes.length !== target.font.codes.length,
    );
    if (!source || used.has(target.name)) continue;
    used.add(target.name);
    const { movie, id } = valueOf(swf.copyCharacter(source.movie, source.fieldId)(target.movie));
    const copied = movie.tags
      .filter((tag) => !target.movie.tags.includes(tag))
      .map((tag) => (isFont(tag) ? { ...tag, name: source.font.name } : tag));
    const name = `${target.name} with ${source.font.name} of ${source.name}`;
    yield {
      name,
      before: showing(target.movie, target.fieldId),
      after: showing(movie, target.fieldId),
      control: showing({ ...movie, tags: [...copied, ...target.movie.tags] }, target.fieldId),
    };
    yield {
      name: `the copy in ${name}`,
      // How a field is laid out depends on the version.
      before: showing({ ...source.movie, version: movie.version }, source.fieldId),
      after: showing(movie, id),
      control: showing({ ...movie, tags: [...target.movie.tags, ...copied] }, id),
    };
  }
}
