import type { IncomingMessage, ServerResponse } from 'node:http';
import { createMessage } from '@hookmux/matcher';
import type { LearnRule } from '../config/schema/outbound.js';
import { clientGone } from '../errors/catalogue.js';
import type { Reservation } from '../concurrency/memory-budget.js';
import { backendUnreachable } from '../errors/backend-errors.js';
import { collect, joinChunks, readIfComplete } from '../http/read-body.js';
import { endWith, flushHead, relayBody, writeHead } from '../http/relay.js';
import { isEventStream } from '../upstream/stream-proxy.js';
import type { RawUrl } from '../http/target.js';
import type { CallLearner } from '../learning/call-learner.js';

/** What a call may hold in memory in order to learn. */
export interface BodyLimits {
  readonly limit: number;
  readonly timeout: number;
  readonly reservation: Reservation;
}

const needBody = (rules: readonly LearnRule[]): boolean => rules.some(({ match }) => match.needsBody);

/** Learns from the request, and returns its body: whole if it has arrived, or had to be read and fitted, and else as a stream. */
export async function learnFromRequest(
  req: IncomingMessage,
  url: RawUrl,
  learner: CallLearner,
  bodyLimits: BodyLimits,
): Promise<Buffer | IncomingMessage> {
  let rules = learner.requestRules;
  let body = readIfComplete(req, bodyLimits.limit, bodyLimits.reservation);
  if (rules.length === 0) return body ?? req;

  if (!body && needBody(rules)) {
    const { chunks, ending } = await collect(req, bodyLimits);
    if (ending === 'cut') throw clientGone();
    // The chunk that broke a limit may have been the last, and a stream that has ended takes nothing back.
    if (ending === 'complete' || req.readableEnded) {
      body = joinChunks(chunks);
    } else {
      for (const chunk of chunks.toReversed()) req.unshift(chunk);
      learner.skip(ending === 'overloaded' ? ending : 'too_large');
      rules = rules.filter(({ match }) => !match.needsBody);
    }
  }
  const parts = {
    headers: req.rawHeaders,
    path: url.path,
    query: url.search.slice(1),
    body,
    maxBodySize: bodyLimits.limit,
  };
  await learner.learn(rules, createMessage(parts));
  return body ?? req;
}

/** Streams a 2xx response to the caller, and holds back its end until what it teaches is stored. */
export async function learnFromResponse(
  response: IncomingMessage,
  res: ServerResponse,
  learner: CallLearner,
  bodyLimits: BodyLimits,
  timeout: number,
): Promise<void> {
  const start = (): void => writeHead(res, response.statusCode ?? 0, response.statusMessage ?? '', response.rawHeaders);
  const learn = async (rules: readonly LearnRule[], body?: Buffer): Promise<void> => {
    await learner.learn(rules, createMessage({ headers: response.rawHeaders, body, maxBodySize: bodyLimits.limit }));
    learner.close();
  };
  if (!needBody(learner.responseRules)) {
    await learn(learner.responseRules);
    start();
    return relayBody(response, res);
  }

  const arrived = readIfComplete(response, bodyLimits.limit, bodyLimits.reservation);
  if (arrived) {
    await learn(learner.responseRules, arrived);
    start();
    return endWith(res, arrived, timeout);
  }

  // With a length, the last byte is the end. The caller's pace is ignored, as these chunks are in memory anyway.
  let unsent = Number(response.headers['content-length'] ?? Infinity);
  let last: Buffer | undefined;
  const onChunk = (chunk: Buffer): void => {
    if ((unsent -= chunk.length) <= 0) last = chunk;
    else if (!res.destroyed) res.write(chunk);
  };
  start();
  // Without a body, the head is the end.
  if (unsent > 0 && !response.complete && response.readableLength === 0) flushHead(res);
  // An event stream need never end, and leaving is how its caller stops it.
  if (isEventStream(response.headers['content-type'])) {
    if (res.destroyed) response.destroy(clientGone());
    else res.once('close', () => response.destroy(clientGone()));
  }
  const { chunks, ending } = await collect(response, {
    limit: bodyLimits.limit,
    reservation: bodyLimits.reservation,
    onChunk,
  });

  // A cut body may still hold the identifier, and the provider has created the object all the same.
  if (ending === 'complete' || ending === 'cut') {
    await learn(learner.responseRules, joinChunks(chunks));
    if (ending === 'cut') throw backendUnreachable(response.errored);
    return endWith(res, last, timeout);
  }
  learner.skip(ending === 'overloaded' ? ending : 'too_large');
  await learn(learner.responseRules.filter(({ match }) => !match.needsBody));
  if (last !== undefined || response.readableEnded) {
    response.resume();
    return endWith(res, last, timeout);
  }
  if (res.writableNeedDrain) res.once('drain', () => bodyLimits.reservation.release());
  else bodyLimits.reservation.release();
  return relayBody(response, res);
}
