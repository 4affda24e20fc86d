const MAX_DECODINGS = 4;

/** Whether the path is the prefix, or lies below it. */
export function hasPrefix(path: string, prefix: string): boolean {
  return path.startsWith(prefix) && (path.length === prefix.length || path[prefix.length] === '/');
}

export function stripPrefix(path: string, prefix: string): string {
  return hasPrefix(path, prefix) ? path.slice(prefix.length) : path;
}

/** Returns the path in lower case, decoded as often as any server would decode it. */
export function decodePath(path: string): string {
  let decoded = path;
  for (let round = 0; round < MAX_DECODINGS && decoded.includes('%'); round++) {
    decoded = decoded.replace(/%([\da-f]{2})/gi, (_escape, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  }
  return Buffer.from(decoded, 'latin1').toString().toLowerCase();
}

/**
 * A decoded path as the most lenient server would read it: with backslashes as slashes, and without empty segments,
 * `;parameters`, what follows a NUL, `?` or `#`, or the dots and spaces that Windows drops from a name's end.
 */
export function lenientPath(decoded: string): string {
  const [text = ''] = decoded.split(/[\0?#]/, 1);
  const segments = text.split(/[/\\]/).map((segment) => trimName(segment.split(';', 1)[0] ?? ''));
  return segments.map((segment) => segment && `/${segment}`).join('');
}

function trimName(segment: string): string {
  let end = segment.length;
  while (end > 0 && (segment[end - 1] === '.' || segment.charCodeAt(end - 1) <= 0x20)) end--;
  return segment.slice(0, end);
}

/** Browsers read a Location that starts with two slashes, of either kind, as another site. */
export function withOneLeadingSlash(location: string): string {
  return location.replace(/^[/\\]*/, '/');
}
