import type { ClientRequest, IncomingMessage } from 'node:http';
import { describeError } from '../../errors/describe-error.js';
import { getHeader } from '../../http/header-list.js';
import { ExactLength } from '../protocol/exact-length.js';
import type { AnswerHead, WebhookHead } from '../protocol/messages.js';
import { StreamReset } from '../protocol/stream-reset.js';
import type { TunnelStream } from '../protocol/tunnel-stream.js';
import type { WebhookEvent } from './events.js';
import type { LocalApp } from './local-app.js';

/** Sends a webhook from the tunnel to the local app, and the app's answer back. Never rejects. */
export async function forwardWebhook(
  stream: TunnelStream,
  head: WebhookHead,
  app: LocalApp | undefined,
): Promise<WebhookEvent> {
  const startedAt = performance.now();
  let request: ClientRequest | undefined;
  let status: number | undefined;
  let failure: string | undefined;
  try {
    if (!app) throw new Error(`No --to is given for this service. Add --to ${head.service}=URL.`);
    request = app.request(head);
    const response = await sendBody(stream, request, head.length);
    status = response.statusCode ?? 0;
    const answer: AnswerHead = { status, reason: response.statusMessage ?? '', headers: response.rawHeaders };
    stream.sendHead(answer);
    await returnBody(response, stream);
  } catch (error) {
    const isAppFault = app !== undefined && request !== undefined && !stream.errored;
    const isRefused = (error as NodeJS.ErrnoException).code === 'ECONNREFUSED';
    if (isAppFault) app.noteFailure(isRefused);
    failure = isRefused
      ? `Nothing is listening at ${app?.url}. Start the app.`
      : describeError(stream.errored ?? error);
    request?.destroy();
    stream.destroy(new StreamReset(isRefused || !app ? 'refused' : 'unreachable', failure));
  }
  // An app that has answered in full will never get the rest of the upload.
  if (request && !request.writableEnded) request.destroy();

  const { service, event, method, path, headers } = head;
  const attempt = Number(getHeader(headers, 'hookmux-attempt')) || undefined;
  const ms = Math.round(performance.now() - startedAt);
  return {
    type: 'webhook',
    service,
    event,
    method,
    path: path.replace(/\?.*/s, ''),
    attempt,
    status,
    error: failure,
    ms,
  };
}

/** Resolves when the answer begins, which may be before the body has been sent. */
function sendBody(stream: TunnelStream, request: ClientRequest, length: number | undefined): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const body = new ExactLength(length);
    // The app must never mistake a truncated upload for a complete one.
    body.once('error', (error) => request.destroy(error));
    stream.once('error', (error) => request.destroy(error));
    request.on('error', reject);
    request.once('close', () => reject(new Error('The app closed the connection without an answer.')));
    request.once('response', (response) => {
      // Whoever reads the body finds its error in `errored`.
      response.on('error', () => undefined);
      if ((response.statusCode ?? 0) >= 200) resolve(response);
      else reject(new Error(`The app's final status was ${response.statusCode}.`));
    });
    stream.pipe(body).pipe(request);
  });
}

function returnBody(response: IncomingMessage, stream: TunnelStream): Promise<void> {
  return new Promise((resolve, reject) => {
    const onCut = (): void => reject(new Error('The app broke off its answer.'));
    if (stream.destroyed || response.destroyed) return onCut();
    stream.once('finish', resolve).once('error', reject);
    response.once('close', () => {
      if (!response.readableEnded) onCut();
    });
    response.pipe(stream);
  });
}
