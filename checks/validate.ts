// Checks that validate does not bury the files of Adobe's own tools in false alarms.
import { decodeMovie, validate, type Movie } from '../src/index.js';
import { corpusFiles } from './support/corpus.js';

/** Some test files were exported by Flash and then broken on purpose, so a few findings are right. */
const MOST_FLAGGED = 0.02;

const MADE_BY_FLASH = /CreatorTool[>="]+Adobe Flash/;

const toolOf = ({ tags }: Movie): 'Flash' | 'Flex' | 'unsigned' => {
  if (tags.some((tag) => tag.type === 'Metadata' && MADE_BY_FLASH.test(tag.xml))) return 'Flash';
  return tags.some(({ type }) => type === 'ProductInfo') ? 'Flex' : 'unsigned';
};

const tally = () => ({ files: 0, flagged: 0, withErrors: 0, byCode: new Map<string, number>() });
const tallies = { Flash: tally(), Flex: tally(), unsigned: tally() };
const failures: string[] = [];

for (const { name, bytes } of corpusFiles()) {
  const decoded = decodeMovie(bytes);
  if (decoded._tag === 'Left') {
    failures.push(`${name}: ${decoded.left.message}`);
    continue;
  }
  const tool = toolOf(decoded.right);
  const findings = validate(decoded.right);
  const counts = tallies[tool];
  counts.files++;
  if (findings.length > 0) counts.flagged++;
  if (findings.some(({ severity }) => severity === 'error')) counts.withErrors++;
  for (const code of new Set(findings.map(({ code }) => code))) {
    counts.byCode.set(code, (counts.byCode.get(code) ?? 0) + 1);
  }
  const [first] = findings;
  if (first?.code === 'unencodable') failures.push(`${name}: ${first.message}`);
  if (first && tool !== 'unsigned') console.log(`${name}: ${first.message}`);
}

for (const [tool, { files, flagged, withErrors, byCode }] of Object.entries(tallies)) {
  console.log(`\n${tool}: ${files} files, ${flagged} with a finding, ${withErrors} with an error`);
  for (const [code, count] of byCode) console.log(`  ${code}: ${count}`);
  if (tool !== 'unsigned' && flagged > files * MOST_FLAGGED) {
    failures.push(`More than ${MOST_FLAGGED * 100}% of the files from ${tool} have findings.`);
  }
}
if (tallies.Flash.files === 0) failures.push('No file says that Flash made it.');

for (const failure of failures) console.error(failure);
process.exitCode = failures.length > 0 ? 1 : 0;
