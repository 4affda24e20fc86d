import { createMessage } from '@hookmux/matcher';
import type { Limits } from '../config/schema/limits.js';
import type { LearnRule, Outbound } from '../config/schema/outbound.js';
import { HookmuxError } from '../errors/catalogue.js';
import type { Backend } from '../model/backend.js';
import type { Reservation } from '../concurrency/memory-budget.js';
import { outboundHeaders } from '../http/header-policy.js';
import { chainOf } from '../hooks/chain.js';
import type { Message } from '../hooks/message.js';
import { backendAt, ProxySession } from '../hooks/proxy-session.js';
import type { Request } from '../hooks/request.js';
import type { Response } from '../hooks/response.js';
import type { Hooks, ProxyRequest } from '../hooks/types.js';
import type { Context } from '../http/request-state.js';
import { isEventStream, type StreamProxy } from '../upstream/stream-proxy.js';
import type { CallLearner } from '../learning/call-learner.js';

export interface HookedCall {
  readonly hooks: Hooks;
  readonly outbound: Outbound;
  /** The path at the provider. */
  readonly path: string;
  readonly learner: CallLearner | undefined;
  readonly proxy: StreamProxy;
  readonly limits: Limits;
  readonly reservation: Reservation;
}

/** Makes an outbound call through its service's hooks. */
export async function callWithHooks(
  ctx: Context,
  { hooks, outbound, path, learner, ...rest }: HookedCall,
): Promise<void> {
  const { url, timeout, tls } = outbound;
  // The provider's client certificate is not shown to any other server.
  const locate = ({ backend }: ProxyRequest): Backend => {
    const found = backendAt(backend);
    return found.target.origin === new URL(url).origin ? { ...found, tls } : found;
  };
  const session = new ProxySession(ctx, { ...rest, streaming: true, locate });
  const chain = [...chainOf(hooks), ...(learner ? [learning(learner, session, rest.limits)] : [])];
  const start = { backend: url, url: { ...ctx.state.url, path }, headers: outboundHeaders(ctx.req), timeout };
  if (!(await session.run(chain, start)))
    throw new HookmuxError('not_found', "The service's hooks declined this call.");
}

/** Comes after the user's hooks, since webhooks will name what the provider saw and said. */
function learning(learner: CallLearner, session: ProxySession, limits: Limits): Hooks {
  async function learn(rules: readonly LearnRule[], { headers, payload }: Message, url = {}): Promise<void> {
    if (rules.length === 0) return;
    const needsBody = rules.some(({ match }) => match.needsBody);
    // An event stream need never end.
    const read = needsBody && (isEventStream(headers.get('content-type')) ? 'too_large' : await payload.tryRead());
    if (typeof read === 'string') learner.skip(read === 'cut' ? 'no_response' : read === 'late' ? 'too_large' : read);
    const body = Buffer.isBuffer(read) ? read : undefined;
    const usable = body ? rules : rules.filter(({ match }) => !match.needsBody);
    await learner.learn(usable, createMessage({ ...url, headers: headers.raw, body, maxBodySize: limits.body }));
  }

  const teaches = learner.responseRules.length > 0;
  let wasActedOn = false;
  const undo = (): Promise<void> | undefined => (wasActedOn ? undefined : learner.undo());

  return {
    async performRequest(request, { proxy }) {
      await learn(learner.requestRules, request as Request, { path: request.path, query: request.search.slice(1) });
      await learner.open();
      // The provider acts whether or not the caller stays.
      session.outlivesClient = teaches;
      const response = await proxy().catch(async (error: unknown) => {
        if (teaches) learner.skip('no_response');
        wasActedOn ||= session.mayHaveArrived(request);
        await undo();
        throw error;
      });
      const { status } = response;
      wasActedOn ||= status !== 401 && status !== 403;
      await undo();
      if (status >= 200 && status < 300) await learn(learner.responseRules, response as Response);
      else if (teaches) learner.skip('status');
      learner.close();
      session.outlivesClient = false;
      return response;
    },
  };
}
