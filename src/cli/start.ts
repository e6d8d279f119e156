#!/usr/bin/env node
// Starts the command from the bytecode that the build saved, since compiling it takes longer than most studies.

import { openScripts } from './scripts.js';

/** The build's name for the script, which holds its hash. */
declare const COMMAND_SCRIPT: string;

const scripts = openScripts(import.meta.url, (name) => import(name));
await (scripts.require(COMMAND_SCRIPT) as typeof import('./main.js')).main();
