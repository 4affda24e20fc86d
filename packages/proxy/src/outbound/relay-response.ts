import type { IncomingMessage, ServerResponse } from 'node:http';
import { backendUnreachable } from '../errors/backend-errors.js';
import { clientGone } from '../errors/catalogue.js';
import { collect, joinChunks, readIfComplete } from '../http/read-body.js';
import { endWith, flushHead, isEventStream, relayBody, writeHead } from '../http/relay.js';
import type { CallLearner } from '../learning/call-learner.js';
import type { ProviderCall } from './provider-call.js';

/** Streams a provider's response to the caller, and delays its end until the identifiers learned from it are stored. */
export async function relayResponse(response: IncomingMessage, res: ServerResponse, call: ProviderCall): Promise<void> {
  const { learner, limits, reservation, outbound } = call;
  const status = response.statusCode ?? 0;
  if (!learner?.needsResponseBody(status)) {
    if (learner) await learner.afterResponse(status, response.rawHeaders, {});
    relayHead(response, res);
    return relayBody(response, res);
  }

  const bytes = readIfComplete(response, limits.body, reservation);
  if (!bytes) return relayWhileReading(response, res, call, learner);
  await learner.afterResponse(status, response.rawHeaders, { bytes });
  relayHead(response, res);
  return endWith(res, bytes, outbound.timeout);
}

function relayHead(response: IncomingMessage, res: ServerResponse): void {
  writeHead(res, response.statusCode ?? 0, response.statusMessage ?? '', response.rawHeaders);
}

/** For a body that is still arriving. Each chunk goes on to the caller at once, and a copy is kept for the learner. */
async function relayWhileReading(
  response: IncomingMessage,
  res: ServerResponse,
  { limits, reservation, outbound }: ProviderCall,
  learner: CallLearner,
): Promise<void> {
  const status = response.statusCode ?? 0;
  // With a Content-Length, the caller takes the last byte for the end, so the last chunk is held back.
  let unsent = Number(response.headers['content-length'] ?? Infinity);
  let lastChunk: Buffer | undefined;
  const onChunk = (chunk: Buffer): void => {
    unsent -= chunk.length;
    if (unsent <= 0) lastChunk = chunk;
    // The caller's pace is ignored, since these chunks are in memory anyway.
    else if (!res.destroyed) res.write(chunk);
  };

  relayHead(response, res);
  // The head of a response without a body is also its end, and must wait too.
  if (unsent > 0 && !response.complete && response.readableLength === 0) flushHead(res);
  // An event stream need never end, and its caller stops it by leaving.
  if (isEventStream(response.headers['content-type'])) {
    if (res.destroyed) response.destroy(clientGone());
    else res.once('close', () => response.destroy(clientGone()));
  }
  const { chunks, ending } = await collect(response, { limit: limits.body, reservation, onChunk });

  // A cut body may still hold the identifier, and the provider has created the object all the same.
  if (ending === 'complete' || ending === 'cut') {
    const problem = ending === 'cut' ? ending : undefined;
    await learner.afterResponse(status, response.rawHeaders, { bytes: joinChunks(chunks), problem });
    if (ending === 'cut') throw backendUnreachable(response.errored);
    return endWith(res, lastChunk, outbound.timeout);
  }

  await learner.afterResponse(status, response.rawHeaders, { problem: ending === 'overloaded' ? ending : 'too_large' });
  if (lastChunk !== undefined || response.readableEnded) {
    response.resume();
    return endWith(res, lastChunk, outbound.timeout);
  }
  // The chunks that were read count as buffered until the caller has taken them.
  if (res.writableNeedDrain) res.once('drain', () => reservation.release());
  else reservation.release();
  return relayBody(response, res);
}
