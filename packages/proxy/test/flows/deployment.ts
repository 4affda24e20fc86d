import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { startHookmux } from '../../../../test/support/hookmux.js';
import {
  EVENT_HEADER,
  type ProviderEvent,
  PUBLIC_URL,
  sendEvent,
  type StandIn,
  type StandInApi,
} from '../../../../test/support/providers/stand-in.js';
import { type Received, startServer } from '../../../../test/support/servers.js';
import { gate, until } from '../../../../test/support/until.js';

export const BACKENDS = ['production', 'staging', 'preview'] as const;

export type BackendName = (typeof BACKENDS)[number];

/** Milliseconds between the events of a flow, so that each has usually arrived before the next is sent. */
const SPACING = 3;

/** Longer than any test may take, so that a test fails if a webhook waits when it should not. */
export const LONG_WAITS = { hold: '10m', timeout: '10m', grace: '10m' };

/**
 * Replicas with the one service `svc`, between a provider's stand-in and three backends. `default` is production.
 * Each backend verifies what it receives with the provider's own library.
 */
export async function startDeployment(
  standIn: StandIn,
  service: object = {},
  { replicas = 1, ...settings }: Record<string, unknown> = {},
) {
  const arrivals = new Map<string, { backend: string; request: Received }[]>();

  async function startBackend(name: string) {
    const { url } = await startServer(async (request, res) => {
      const isAccepted = await Promise.resolve(request)
        .then(standIn.accepts)
        .catch(() => false);
      const id = String(request.headers[EVENT_HEADER]);
      const backend = isAccepted ? name : `${name}, with a bad signature`;
      arrivals.set(id, [...(arrivals.get(id) ?? []), { backend, request }]);
      res.end(name);
    });
    return [name, url];
  }

  const config = {
    publicUrl: PUBLIC_URL,
    backends: Object.fromEntries(await Promise.all(BACKENDS.map(startBackend))),
    services: { svc: { ...standIn.service, default: 'production', ...service } },
    ...settings,
  };
  const muxes = await Promise.all(Array.from({ length: Number(replicas) }, () => startHookmux(config)));
  const mux = muxes[0]!;

  /** Sends one event, and resolves to the backends that it reached. */
  async function deliver(event: ProviderEvent, { replica = 0, path = '/h/svc' } = {}) {
    const reply = await sendEvent(event, muxes[replica]!.url, path);
    if (reply.status !== 200) return `${reply.status} ${reply.headers['hookmux-error']}`;
    const reached = await until(() => arrivals.get(event.id));
    return reached.map(({ backend }) => backend).join(' and ');
  }

  return {
    mux,
    muxes,
    arrivals,
    deliver,

    /** The provider's API, as a backend calls it through a replica. */
    apiUrl: (backend: BackendName, replica = 0) => `${muxes[replica]!.internalUrl}/s/svc.${backend}`,

    /** Sends events in this order without waiting for their answers, as providers do. All must reach `backend`. */
    async expectAllAt(backend: BackendName, events: readonly ProviderEvent[]) {
      expect(events).to.not.eql([]);
      const reached = await Promise.all(
        events.map(async (event, index) => {
          await sleep(index * SPACING);
          return `${event.type}: ${await deliver(event)}`;
        }),
      );
      expect(reached).to.eql(events.map(({ type }) => `${type}: ${backend}`));
    },

    async setMapping(identifier: string, backend: BackendName) {
      const url = `${mux.internalUrl}/admin/services/svc/mappings/${encodeURIComponent(identifier)}`;
      const { status } = await send(url, { method: 'PUT', json: { backend } });
      expect(status).to.be.oneOf([200, 201]);
    },
  };
}

export type Deployment = Awaited<ReturnType<typeof startDeployment>>;

/** Makes an API call, and runs `meanwhile` after the provider has acted on it and before it answers. */
export async function duringCall(
  api: StandInApi,
  call: () => Promise<unknown>,
  meanwhile: (answer: { json: ReturnType<typeof JSON.parse>; headers?: Record<string, string> }) => unknown,
) {
  const acted = gate<Parameters<typeof meanwhile>[0]>();
  const mayAnswer = gate();
  api.beforeAnswer = (_request, answer) => {
    api.beforeAnswer = undefined;
    acted.open(answer);
    return mayAnswer.opened;
  };
  const calling = call();
  try {
    await meanwhile(await acted.opened);
  } finally {
    mayAnswer.open();
    await calling;
  }
}
