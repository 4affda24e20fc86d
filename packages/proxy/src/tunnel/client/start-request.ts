import http, { type ClientRequest, type RequestOptions } from 'node:http';
import { type HeaderList, headerPairs } from '../../http/header-list.js';
import { MAX_RESPONSE_HEAD_SIZE } from '../../http/header-policy.js';

const BODY_EXPECTED = new Set(['POST', 'PUT', 'PATCH']);

/**
 * Starts a request with exactly these headers, which include Host and no framing header. Its body is `length` bytes.
 */
export function startRequest(
  options: RequestOptions & { readonly method: string },
  headers: HeaderList,
  length: number | undefined,
): ClientRequest {
  // The headers are checked first, since a request occupies a socket as soon as it is created.
  for (const [name, value] of headerPairs(headers)) {
    http.validateHeaderName(name);
    http.validateHeaderValue(name, value);
  }
  const request = http.request({ ...options, setHost: false, maxHeaderSize: MAX_RESPONSE_HEAD_SIZE });
  for (const [name, value] of headerPairs(headers)) request.appendHeader(name, value);
  // The length is set last, because Node re-encodes a Content-Disposition that follows it.
  if (length === undefined) request.setHeader('Transfer-Encoding', 'chunked');
  else if (length > 0 || BODY_EXPECTED.has(options.method)) request.setHeader('Content-Length', length);
  return request;
}
