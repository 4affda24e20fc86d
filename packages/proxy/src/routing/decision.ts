export type { Decision, Owned, Unmatched, Unsure } from '../model/decision.js';
