export { findBatch, mergeByOwner as resolveParts } from './batch.js';
