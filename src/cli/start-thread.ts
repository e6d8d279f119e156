// Starts a pool's thread from the same scripts as the command.

import { openScripts } from './scripts.js';

/** The build's name for the script, which holds its hash. */
declare const THREAD_SCRIPT: string;

const scripts = openScripts(import.meta.url, (name) => import(name));

export default (scripts.require(THREAD_SCRIPT) as typeof import('../execute/thread.js')).default;
