/** A call failed at hookmux or on the way to it, and did not reach the provider by any other way. */
export class HookmuxError extends Error {
  override readonly name = 'HookmuxError';
  /** The system's code for a failed connection, hookmux's own for a refusal, or `bad_settings`. */
  readonly code: string;

  constructor(code: string, message: string, cause?: unknown) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
  }
}

export function badSettings(message: string): HookmuxError {
  return new HookmuxError('bad_settings', message);
}

/** Keeps the system's code, since SDKs decide by it whether to try again. */
export function unreachable(hookmux: URL, cause: unknown): HookmuxError {
  const code = codeOf(cause) ?? 'unreachable';
  return new HookmuxError(code, `hookmux cannot be reached at ${hookmux.origin} (${code}).`, cause);
}

function codeOf(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  if (error.name === 'TimeoutError') return 'ETIMEDOUT';
  return 'code' in error && typeof error.code === 'string' ? error.code : codeOf(error.cause);
}
