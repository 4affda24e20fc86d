import { request } from 'undici';

const TIMEOUT = 15_000;

/** POSTs JSON, and resolves to the body of a 2xx answer. Otherwise it rejects with a message that fits in a line. */
export async function post(url: string, json: string, headers: Record<string, string> = {}): Promise<string> {
  const response = await request(url, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', ...headers },
    body: json,
    signal: AbortSignal.timeout(TIMEOUT),
    // A new connection each time spreads the requests over replicas, and leaves nothing open at exit.
    reset: true,
  });
  const text = await response.body.text();
  if (response.statusCode < 300) return text;
  throw new Error([response.statusCode, response.headers['hookmux-error']].filter(Boolean).join(' '));
}
