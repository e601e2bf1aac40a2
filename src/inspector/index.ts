// What the page in `page/` uses: everything about the inspector that needs no DOM.
export { formatPath, type Path } from '../combinators/index.js';
export { counted } from '../combinators/internal.js';
export { orThrow } from '../movie/or-throw.js';
export type { Embedded } from './embedded.js';
export { jobRunner, type Job, type JobResults } from './jobs/jobs.js';
export type { Preview } from './jobs/preview.js';
export { editField, recoverScriptsIn, textToEdit } from './model/editing.js';
export { CATEGORIES, categoryOf, type Category } from './model/categories.js';
export { describeRow, placeOf, printable, sizeText, titleOf } from './model/labels.js';
export { ancestorsOf, rowAtBit, rowAtPath, tagAtBit, tagOf, type Row } from './model/rows.js';
export { search, type Hit } from './model/search.js';
export { openSnapshot, reopen, type Settings, type Snapshot } from './model/snapshot.js';
export { subjectOf, type Subject } from './model/subject.js';
export { treemapOf, type Cell } from './model/treemap.js';
export { usageOf, type Share } from './model/usage.js';
export { visibleRows, openedLike } from './model/visible.js';
