import { HookmuxError } from '../errors/catalogue.js';
import { chainOf } from '../hooks/chain.js';
import type { Message } from '../hooks/message.js';
import { backendAt, ProxySession } from '../hooks/proxy-session.js';
import type { Request } from '../hooks/request.js';
import type { Response } from '../hooks/response.js';
import type { Hooks, ProxyRequest } from '../hooks/types.js';
import { narrowAcceptEncoding } from '../http/accept-encoding.js';
import { getHeader } from '../http/header-list.js';
import { outboundHeaders } from '../http/header-policy.js';
import { isEventStream } from '../http/relay.js';
import type { Context } from '../http/request-state.js';
import type { CallLearner } from '../learning/call-learner.js';
import type { ReadBody } from '../learning/call-reader.js';
import type { Backend } from '../model/backend.js';
import type { StreamProxy } from '../upstream/stream-proxy.js';
import type { ProviderCall } from './provider-call.js';

/** Makes an outbound call through its service's hooks. */
export async function callWithHooks(ctx: Context, call: ProviderCall, hooks: Hooks, proxy: StreamProxy): Promise<void> {
  const { outbound, destination, learner, limits, reservation } = call;
  // The provider's client certificate is not shown to any other server that a hook may choose.
  const locate = ({ backend }: ProxyRequest): Backend => {
    const found = backendAt(backend);
    return found.target.origin === new URL(destination.url).origin ? { ...found, tls: outbound.tls } : found;
  };
  const session = new ProxySession(ctx, { proxy, limits, reservation, streaming: true, locate });

  const chain = chainOf(hooks);
  // Learning comes after the user's hooks, since webhooks will name what the provider saw and said.
  if (learner) chain.push(learningHooks(learner, session));
  const isAnswered = await session.run(chain, {
    backend: destination.url,
    url: { path: destination.path, search: ctx.state.url.search },
    headers: outboundHeaders(ctx.req),
    timeout: outbound.timeout,
  });
  if (!isAnswered) throw new HookmuxError('not_found', "The service's hooks declined this call.");
}

function learningHooks(learner: CallLearner, session: ProxySession): Hooks {
  return {
    async performRequest(proxyRequest, { proxy }) {
      const request = proxyRequest as Request;
      const requestBody = learner.needsRequestBody ? await readBody(request) : {};
      await learner.beforeSend(request.headers.raw, request, requestBody);
      if (learner.learnsFromResponseBody) offerReadableCodings(request);

      session.outlivesClient = learner.learnsFromResponse;
      let response: Response;
      try {
        response = (await proxy()) as Response;
      } catch (error) {
        await learner.afterFailure(session.mayHaveArrived(request));
        throw error;
      }
      const responseBody = learner.needsResponseBody(response.status) ? await readBody(response) : {};
      await learner.afterResponse(response.status, response.headers.raw, responseBody);
      session.outlivesClient = false;
      return response;
    },
  };
}

function offerReadableCodings({ headers }: Request): void {
  const readable = getHeader(narrowAcceptEncoding(headers.raw), 'accept-encoding');
  if (readable !== undefined) headers.set('Accept-Encoding', readable);
}

async function readBody({ headers, payload }: Message): Promise<ReadBody> {
  // An event stream need never end.
  if (isEventStream(headers.get('content-type'))) return { problem: 'too_large' };
  const result = await payload.tryRead();
  if (Buffer.isBuffer(result)) return { bytes: result };
  if (result === 'cut') return { bytes: payload.received, problem: result };
  return { problem: result === 'late' ? 'too_large' : result };
}
