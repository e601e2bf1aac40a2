// Checks that validate does not bury the files of Adobe's own tools, or production files, in false
// alarms. Usage: validate.ts CORPUS_DIR [WILD_DIR]
import { decodeMovie, validate, type Movie } from '../src/index.js';
import { scaleformTagSet } from '../src/scaleform/index.js';
import { corpusFiles } from './support/corpus.js';

/** Some test files were exported by Flash and then broken on purpose, so a few findings are right. */
const MOST_FLAGGED = 0.02;

/** Production files played for their makers, so only the few that were damaged since may have an error. */
const MOST_WILD_WITH_ERRORS = 0.005;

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

const firstErrorIn = (bytes: Buffer): string | undefined => {
  const options = /^[GC]FX/.test(bytes.toString('latin1', 0, 3)) ? { tagSet: scaleformTagSet } : {};
  const decoded = decodeMovie(bytes, options);
  if (decoded._tag === 'Left') return decoded.left.message;
  return validate(decoded.right, options).find(({ severity }) => severity === 'error')?.message;
};

const wildFolder = process.argv[3];
if (wildFolder !== undefined) {
  let [files, withErrors] = [0, 0];
  console.log();
  for (const { name, bytes } of corpusFiles(wildFolder)) {
    const error = firstErrorIn(bytes);
    files++;
    if (error === undefined) continue;
    withErrors++;
    console.log(`${name}: ${error}`);
  }
  console.log(`Production: ${files} files, ${withErrors} with an error`);
  if (withErrors > files * MOST_WILD_WITH_ERRORS) {
    failures.push(`More than ${MOST_WILD_WITH_ERRORS * 100}% of the production files have errors.`);
  }
}

for (const failure of failures) console.error(failure);
process.exitCode = failures.length > 0 ? 1 : 0;
