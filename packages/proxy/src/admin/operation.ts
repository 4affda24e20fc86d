import type { z } from 'zod';
import type { Context } from '../http/request-state.js';
import type { ConfigSnapshot } from '../routing/backends.js';
import type { Actor } from './access.js';
import { readJson, readQuery, validate } from './input.js';

/** A route of the admin API. Both the dispatch of requests and the OpenAPI document are made from these. */
export interface Description<Params = unknown, Query = unknown, Body = unknown, Answer = unknown> {
  /** The `operationId`, and the `action` in the log. */
  readonly id: string;
  /** `all`: the request is a webhook, so its method, query and body are its own, and a subpath may follow. */
  readonly method: 'get' | 'put' | 'post' | 'delete' | 'all';
  /** With `{name}` for each of `params`. */
  readonly path: string;
  readonly summary: string;
  readonly params?: z.ZodType<Params>;
  readonly query?: z.ZodType<Query>;
  readonly body?: z.ZodType<Body>;
  /** The size limit in bytes, for a body that may be larger than usual. */
  readonly maxBodySize?: number;
  /** Set if the operation answers by itself, with server-sent events. */
  readonly events?: { readonly data: z.ZodType; readonly description: string };
  /** The schema of a successful response. Without one, success is a 204. */
  readonly answer?: z.ZodType<Answer>;
  /** What each status means here, beside those that every route can give. */
  readonly refusals?: Readonly<Record<number, string>>;
  readonly takesRegisterToken?: true;
}

/** A request whose parts have been validated. */
export interface OperationInput<Params, Query, Body> extends ConfigSnapshot {
  readonly ctx: Context;
  readonly actor: Actor;
  readonly params: Params;
  readonly query: Query;
  readonly body: Body;
}

export interface Operation extends Description {
  /** Checks the input, and resolves to the answer. */
  perform(request: {
    ctx: Context;
    actor: Actor;
    params: Record<string, string>;
    snapshot: ConfigSnapshot;
  }): Promise<unknown>;
}

export function operation<Params, Query, Body, Answer = void>(
  description: Description<Params, Query, Body, Answer>,
  run: (input: OperationInput<Params, Query, Body>) => NoInfer<Answer> | Promise<NoInfer<Answer>>,
): Operation {
  const { method, params, query, body, maxBodySize } = description;
  return {
    ...description,
    async perform({ ctx, actor, params: rawParams, snapshot }) {
      const rawQuery = method === 'all' ? {} : readQuery(ctx.state.url.search);
      return run({
        ...snapshot,
        ctx,
        actor,
        params: validate('path', params, rawParams),
        query: validate('query', query, rawQuery),
        body: validate('body', body, body ? await readJson(ctx.req, snapshot.config.limits, maxBodySize) : {}),
      });
    },
  };
}
