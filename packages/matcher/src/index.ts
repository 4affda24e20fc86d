export { LimitError, MatcherSyntaxError } from './errors.js';
export { MAX_IDENTIFIER_BYTES, MAX_IDENTIFIERS } from './limits.js';
export { type Matcher, parseMatcher } from './matcher.js';
export { createMessage, type Message, type MessageParts } from './message.js';
export { type Batch, parseSplit, type Splitter } from './split.js';
export { createDecompressor, isReadableCoding, MAX_CODINGS, parseCodings } from './decode/codings.js';
export { describeUnreadable, type UnreadableCause } from './unreadable.js';
export { adoptResult, createJob, type Job, type JobResult, WORKER_MODULE } from './worker.js';
