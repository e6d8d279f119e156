import type { Command } from 'commander';

export function addAppCommand(_program: Command): void {}
