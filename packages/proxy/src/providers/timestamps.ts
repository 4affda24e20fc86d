// Providers write Unix time in seconds or in milliseconds. As seconds this is the year 5138, and as milliseconds 1973.
const SMALLEST_IN_MILLISECONDS = 1e11;

export function isTimestamp(text: string | undefined): text is string {
  return text !== undefined && /^\d{1,15}$/.test(text);
}

/** How far a signed timestamp is from the clock, ahead or behind, in milliseconds. */
export function clockSkewOf(timestamp: string): number {
  const value = Number(timestamp);
  const milliseconds = value < SMALLEST_IN_MILLISECONDS ? value * 1000 : value;
  return Math.abs(Date.now() - milliseconds);
}

/** The current time, in the same unit as `original`. Without one it is in seconds. */
export function freshTimestamp(original: string | undefined): string {
  const isInMilliseconds = Number(original) >= SMALLEST_IN_MILLISECONDS;
  return String(isInMilliseconds ? Date.now() : Math.floor(Date.now() / 1000));
}
