import type { ServerResponse } from 'node:http';
import type { DeliveryResult, RoutedWebhook } from '../delivery/routed-webhook.js';
import type { HandshakeResponse } from '../providers/handshake.js';
import { relayAnswer } from '../upstream/relay-answer.js';

/** Gives the provider the backend's answer, or else hookmux's own acknowledgement. */
export function answer(res: ServerResponse, routed: RoutedWebhook, result: DeliveryResult): Promise<void> | undefined {
  const { service, webhook, decision } = routed;
  if ('answer' in result && decision.kind === 'owned') {
    const servicePath = webhook.mounted ? '' : service.path;
    return relayAnswer(result.answer, res, { target: decision.backend.target, servicePath, webhook });
  }

  // There is no body, since some providers show or act on one: Twilio would text it back, Slack would post it.
  const isDropped = result.outcome === 'dropped';
  res.statusCode = isDropped ? service.unmatched.status : 200;
  res.setHeader('Hookmux-Outcome', result.outcome);
  if (isDropped) res.setHeader('Hookmux-Error', 'unmatched');
  if ('delivery' in result) res.setHeader('Hookmux-Delivery', result.delivery);
  res.end();
}

export function acknowledgeSplit(res: ServerResponse): void {
  res.writeHead(200, { 'Content-Length': 0, 'Hookmux-Outcome': 'split' }).end();
}

export function answerHandshake(res: ServerResponse, { type, body }: HandshakeResponse): void {
  res.writeHead(200, {
    'Content-Type': `${type}; charset=utf-8`,
    'Content-Length': Buffer.byteLength(body),
    // The body echoes the request, so no browser may take it for a page or a script.
    'X-Content-Type-Options': 'nosniff',
    'Hookmux-Outcome': 'handshake',
  });
  res.end(body);
}
