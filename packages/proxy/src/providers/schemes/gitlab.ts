import { getHeader, setHeaders } from '../../http/header-list.js';
import { secretsMatch } from '../../http/secrets-match.js';
import { type Key, malformed, type Scheme, textKey } from '../scheme.js';
import { SECRET_PREFIX, standardScheme } from './standard-webhooks.js';

const HEADER = 'X-Gitlab-Token';

const isSigningToken = ({ secret }: Pick<Key, 'secret'>): boolean => secret.startsWith(SECRET_PREFIX);

/** GitLab sends a secret token as it is, and signs with a signing token as Standard Webhooks says. */
export const gitlabScheme: Scheme = {
  summary: `the secret itself, in ${HEADER}; for a ${SECRET_PREFIX} secret, Standard Webhooks`,
  isTimed: true,
  secretHeader: HEADER.toLowerCase(),
  readKey: (secret) => (isSigningToken({ secret }) ? standardScheme.readKey(secret) : textKey(secret)),
  readSignature(webhook, message, keys) {
    const token = getHeader(webhook.headers, HEADER.toLowerCase());
    const isSigned = Boolean(message.header('webhook-signature'));
    const signature = isSigned ? standardScheme.readSignature(webhook, message, keys) : undefined;
    if (!signature && token === undefined) throw malformed(`The ${HEADER} or webhook-signature header`);
    return {
      timestamp: signature?.timestamp,
      isSignedWith: (key, url) =>
        isSigningToken(key) ? (signature?.isSignedWith(key, url) ?? false) : secretsMatch(token, key.secret),
    };
  },
  signer: {
    headers: [HEADER.toLowerCase(), ...standardScheme.signer.headers],
    sign({ webhook, keys, ...rest }) {
      const token = keys.find((key) => !isSigningToken(key));
      const [first, ...others] = keys.filter(isSigningToken);
      const plain = token ? [HEADER, token.secret] : [];
      if (!first) return plain;

      // A hook that has only a secret token may send no id.
      const id = ['webhook-id', getHeader(webhook.headers, 'webhook-id') ?? webhook.requestId];
      const identified = { ...webhook, headers: setHeaders(webhook.headers, id) };
      return [
        ...plain,
        ...id,
        ...standardScheme.signer.sign({ ...rest, webhook: identified, keys: [first, ...others] }),
      ];
    },
  },
};
