const MASK = '***';

/** Keeps only the scheme, host and port, since a token may be in the credentials, the path or the query. */
export function maskUrl(text: string): string {
  if (!URL.canParse(text)) return MASK;
  const { protocol, username, password, host, pathname, search } = new URL(text);
  const credentials = username || password ? `${MASK}@` : '';
  return `${protocol}//${credentials}${host}${pathname === '/' ? '' : `/${MASK}`}${search && `?${MASK}`}`;
}

const SECRET_HEADER =
  /assertion|auth|bearer|cookie|credential|digest|hash|hmac|jwt|key|pass|pwd|secret|session|sig|token|verif/;

/** Proxies repeat the request's target in headers such as X-Forwarded-Uri and X-Original-URL. */
const TARGET_HEADER = /(ur[il]|path|query|referer)$/;

const LONGEST_PLAIN_SEGMENT = 15;

/** Masks secret headers. `signatureHeader` names the header of a custom scheme, which may have any name. */
export function maskHeader(name: string, value: string, signatureHeader: string | undefined): string {
  const lowerName = name.toLowerCase();
  if (SECRET_HEADER.test(lowerName) || lowerName === signatureHeader?.toLowerCase()) return MASK;
  if (!TARGET_HEADER.test(lowerName)) return value;
  return value.startsWith('/') ? maskTarget(value) : maskUrl(value);
}

/** Hides each path segment that is long enough for a token, and each query value, since `?code=` may be a key too. */
export function maskTarget(target: string): string {
  const [, path = '', query] = /^([^?]*)(?:\?(.*))?$/s.exec(target) ?? [];
  const shownPath = path.replace(/[^/]+/g, (segment) => (segment.length > LONGEST_PLAIN_SEGMENT ? MASK : segment));
  if (query === undefined) return shownPath;
  return `${shownPath}?${query.replace(/[^&]+/g, (pair) => pair.slice(0, pair.indexOf('=') + 1) + MASK)}`;
}

/** Microsoft Graph repeats the service's secret in each notification. A body without one comes back as it is. */
export function maskBody(body: Buffer): Buffer {
  if (!body.includes('"clientState"')) return body;
  const text = body.toString('latin1').replace(/("clientState"\s{0,64}:\s{0,64}")(?:[^"\\]|\\.){1,2048}/g, `$1${MASK}`);
  return Buffer.from(text, 'latin1');
}
