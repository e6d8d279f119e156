import type { Model } from '../model.js';
import { bagged } from './bagged.js';

export const baggingModels: readonly Model[] = [bagged];
