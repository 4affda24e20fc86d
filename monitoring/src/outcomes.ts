const NO_ANSWER = 'backend_unreachable|backend_timeout|loop_detected';

/** Values of the `outcome` label, grouped by who is at fault. */
export const OUTCOMES = {
  /** The backend answered a webhook with 5xx, or not at all. */
  backendFailed: `failed|${NO_ANSWER}`,
  /** hookmux could not take a webhook that may have been good. */
  refused: 'store_unavailable|undecided|overloaded|rate_limited|too_large|internal',
  /** Nobody owned a webhook, and it was not kept. */
  unmatched: 'unmatched|dropped',
  /** The webhook itself was wrong, or never arrived whole. */
  badRequest: 'bad_signature|bad_request|unreadable|unknown_service|not_found|request_timeout|client_gone',
  /** An outbound call or a request for a route got 5xx, or no answer. */
  callFailed: `5xx|overloaded|store_unavailable|internal|${NO_ANSWER}`,
} as const;
