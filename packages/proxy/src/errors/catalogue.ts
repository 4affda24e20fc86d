const STATUSES = {
  bad_request: 400,
  unreadable: 400,
  bad_signature: 401,
  unauthorized: 401,
  unknown_service: 404,
  unknown_backend: 404,
  unmatched: 404,
  not_found: 404,
  request_timeout: 408,
  conflict: 409,
  too_large: 413,
  rate_limited: 429,
  /** Only ever logged and counted: nobody is left to answer. */
  client_gone: 499,
  internal: 500,
  backend_unreachable: 502,
  store_unavailable: 503,
  undecided: 503,
  overloaded: 503,
  batch_incomplete: 503,
  backend_timeout: 504,
  loop_detected: 508,
} as const;

export type ErrorCode = keyof typeof STATUSES;

/** An answer of hookmux's own. The message goes to the client; the cause, which may name addresses, only to the log. */
export class HookmuxError extends Error {
  override readonly name = 'HookmuxError';
  readonly code: ErrorCode;
  readonly status: number;

  constructor(code: ErrorCode, message: string, options: { cause?: unknown; status?: number } = {}) {
    super(message, { cause: options.cause });
    this.code = code;
    this.status = options.status ?? STATUSES[code];
  }
}

export function clientGone(): HookmuxError {
  return new HookmuxError('client_gone', 'The client left before the exchange was complete.');
}

export function hasCode(error: unknown, code: ErrorCode): error is HookmuxError {
  return error instanceof HookmuxError && error.code === code;
}
