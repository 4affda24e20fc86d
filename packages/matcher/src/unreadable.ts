/**
 * Why a matcher could not read a body, as opposed to finding nothing in it.
 *
 * - `coding`: the `Content-Encoding` is a compression that hookmux cannot undo.
 * - `inflate`: the compressed data is corrupt, or ends before the value.
 * - `format`: the body is neither JSON, XML nor a form.
 * - `malformed`: the JSON or XML is broken.
 * - `charset`: the value is not valid text in the body's charset.
 */
export type UnreadableCause = 'coding' | 'inflate' | 'format' | 'malformed' | 'charset';
