import { hmacScheme } from './hmac.js';

/** The `X-Hub-Signature` headers of WebSub, as GitHub and Meta send them. */
export const hubScheme = hmacScheme(
  { header: 'X-Hub-Signature-256', prefix: 'sha256=' },
  { legacy: [{ header: 'X-Hub-Signature', algorithm: 'sha1', prefix: 'sha1=' }] },
);
