const DESCRIPTIONS = {
  coding: 'its Content-Encoding is a compression that hookmux cannot undo',
  inflate: 'its compressed data is corrupt or cut off',
  format: 'it is not JSON, XML or a form',
  malformed: 'its JSON or XML is malformed or cut off',
  charset: "the value is not valid text in the body's charset, or has a bad escape",
} as const;

/** Why a matcher could not read a body, as opposed to finding nothing in it. */
export type UnreadableCause = keyof typeof DESCRIPTIONS;

/** A clause that can follow "The body cannot be read: ". */
export function describeUnreadable(cause: UnreadableCause): string {
  return DESCRIPTIONS[cause];
}
