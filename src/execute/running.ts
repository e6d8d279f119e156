// What a run needs only once it has replications. It knows every kind of job, so it is loaded no sooner.

export { inlineExecutor } from './inline.js';
export { codeOf, modulesOf } from './jobs.js';
export { runJob } from './run-job.js';
