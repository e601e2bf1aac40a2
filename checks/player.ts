// Plays movies made with swf-codec/draw and swf-codec/media in Ruffle, and checks what they show,
// trace, request and sound. Each proof has a control: a wrong movie that must fail it.
//
//   npx tsx checks/player.ts CORPUS_DIR [MEDIA_DIR]
//
// MEDIA_DIR is CORPUS_DIR/../media by default. The pictures are left in out/player. Set ONLY to a
// list of group names to run those alone.
import { join } from 'node:path';
import { drawing } from './player/drawing.js';
import { images } from './player/images.js';
import { loading } from './player/loading.js';
import { createBench } from './player/proof.js';
import { scripts } from './player/scripts.js';
import { sounds } from './player/sounds.js';
import { texts } from './player/texts.js';
import { timelines } from './player/timelines.js';
import { corpusFolder } from './support/corpus.js';
import { withRuffle } from './support/ruffle.js';

const corpus = corpusFolder();
const media = process.argv[3] ?? join(corpus, '..', 'media');
const groups = Object.entries({ drawing, images, texts, sounds, timelines, loading, scripts });

await withRuffle(async (ruffle) => {
  const bench = createBench(ruffle, { corpus, media });
  for (const [name, prove] of groups) {
    if (process.env.ONLY?.includes(name) ?? true) await prove(bench);
  }
  const failed = bench.results.filter((held) => !held).length;
  console.log(`${bench.results.length - failed} of ${bench.results.length} proofs hold.`);
  process.exitCode = failed > 0 || bench.results.length === 0 ? 1 : 0;
});
