import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { ConfigError } from '../config/load/problems.js';
import type { Config } from '../config/schema/config.js';
import { type Core, createCore, type Instruments } from './core.js';
import { Listener } from './listener.js';

/** A running hookmux. */
export interface Replica {
  readonly url: string;
  readonly internalUrl: string;
  /** Moves to another config without dropping a request. It rejects with a ConfigError if that cannot be done. */
  reload(config: Config): Promise<void>;
  /** Turns readiness off, finishes what is in flight within `shutdownTimeout`, and lets go of everything. */
  stop(): Promise<void>;
}

/** A replica whose listeners are not open yet, and need never be. */
export interface PreparedReplica extends Pick<Replica, 'reload'> {
  readonly core: Core;
  /** If it rejects, the replica has stopped. */
  listen(): Promise<Pick<Replica, 'url' | 'internalUrl'>>;
  stop(): Promise<void>;
}

const FIXED_AT_START = ['port', 'host', 'internalPort', 'internalHost', 'redis'] as const;
const PRESENT_FROM_START = ['redis', 'tls', 'internalTls'] as const;

export async function startReplica(config: Config, instruments: Instruments): Promise<Replica> {
  const replica = await prepareReplica(config, instruments);
  return { ...(await replica.listen()), reload: (next) => replica.reload(next), stop: () => replica.stop() };
}

export async function prepareReplica(first: Config, instruments: Instruments): Promise<PreparedReplica> {
  const { logger } = instruments;
  const core = await createCore(first, instruments);
  const outer = new Listener(core.handlePublic, first.tls);
  const inner = new Listener(core.handleInternal, first.internalTls);
  let config = first;
  let listening: ReturnType<typeof listen> | undefined;
  let stopping: Promise<void> | undefined;

  async function close(deadline: number): Promise<void> {
    // Streams without an end get half the time, so that what is closed after them has some too.
    const halfway = setTimeout(() => core.closeLongLivedStreams(), Math.max(0, deadline - Date.now()) / 2);
    // The internal listener goes last, since a backend may call its provider while it handles a webhook.
    await outer.drain(deadline);
    await inner.drain(deadline);
    await core.close(deadline);
    clearTimeout(halfway);
  }

  async function stop(): Promise<void> {
    core.markNotReady();
    await listening?.catch(() => undefined);
    if (config.shutdownDelay > 0) await sleep(config.shutdownDelay);
    await close(Date.now() + config.shutdownTimeout);
  }

  function reload(next: Config): Promise<void> {
    if (PRESENT_FROM_START.some((key) => Boolean(next[key]) !== Boolean(first[key]))) {
      return Promise.reject(new ConfigError(['Adding or removing "redis", "tls" or "internalTls" needs a restart.']));
    }
    const changed = FIXED_AT_START.filter((key) => !isDeepStrictEqual(next[key], first[key]));
    if (changed.length > 0) logger.warn({ settings: changed }, 'These settings keep their old values until a restart');
    config = { ...next, ...Object.fromEntries(changed.map((key) => [key, first[key]])) };
    core.apply(config);
    outer.renewCertificate(config.tls);
    inner.renewCertificate(config.internalTls);
    logger.level = config.logLevel;
    return Promise.resolve();
  }

  async function listen(): ReturnType<PreparedReplica['listen']> {
    if (stopping) throw new Error('hookmux has been closed.');
    try {
      const url = await outer.listen(first.port, first.host, '--port');
      const internalUrl = await inner.listen(first.internalPort, first.internalHost, '--internal-port');
      return { url, internalUrl };
    } catch (error) {
      // A stop that has begun is waiting for this to end.
      if (!stopping) {
        stopping = close(0);
        await stopping;
      }
      throw error;
    }
  }

  return {
    core,
    reload,
    listen() {
      listening ??= listen();
      return listening;
    },
    stop() {
      stopping ??= stop();
      return stopping;
    },
  };
}
