import { isReadableCoding } from '@hookmux/matcher';
import { getHeader, type HeaderList, setHeaders } from './header-list.js';
import { splitList } from './header-policy.js';

/**
 * Removes from `Accept-Encoding` the codings that hookmux cannot undo, for a request whose answer it has to read.
 * curl, httpx and browsers offer zstd, and `*` offers everything. A list that needs no change is returned as it is.
 */
export function narrowAcceptEncoding(headers: HeaderList): HeaderList {
  const offers = splitList(getHeader(headers, 'accept-encoding') ?? '');
  const kept = offers.filter(isHarmless);
  if (kept.length === offers.length) return headers;
  return setHeaders(headers, ['Accept-Encoding', kept.join(', ') || 'identity']);
}

function isHarmless(offer: string): boolean {
  const [name = ''] = offer.split(';');
  const coding = name.trim().toLowerCase();
  return coding === 'identity' || isReadableCoding(coding);
}
