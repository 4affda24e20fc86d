import { Changes, topics } from '../../redis/changes.js';
import { registryFull } from '../../errors/store-errors.js';
import {
  type Call,
  type Calls,
  isLive,
  MAX_REGISTRATIONS,
  type Registration,
  type Registry,
  type Store,
} from '../store.js';
import { MemoryMappings } from './mappings.js';

const SWEEP_EVERY = 60_000;

/** The store of a single replica, which forgets everything when it stops. */
export function createMemoryStore(): Store {
  const changes = new Changes();
  const mappings = new MemoryMappings(changes);
  const sweeper = setInterval(() => mappings.sweep(), SWEEP_EVERY).unref();
  return {
    mappings,
    changes,
    calls: createCalls(changes),
    registry: createRegistry(),
    isRecovering: () => false,
    close: () => Promise.resolve(clearInterval(sweeper)),
  };
}

function createCalls(changes: Changes): Calls {
  const open = new Set<Call>();
  return {
    begin: (call) => Promise.resolve(void open.add(call)),
    end(call) {
      open.delete(call);
      changes.emit(topics.callEnded(call.id));
    },
    open: (service) => Promise.resolve([...open].filter((call) => call.service === service)),
  };
}

function createRegistry(): Registry {
  const registrations = new Map<string, Registration>();
  const cached = (name: string): Registration | undefined => {
    const registration = registrations.get(name);
    return isLive(registration) ? registration : undefined;
  };
  const prune = (): Map<string, Registration> => {
    for (const name of registrations.keys()) if (!cached(name)) registrations.delete(name);
    return registrations;
  };
  return {
    cached,
    get: (name) => Promise.resolve(cached(name)),
    put(name, registration) {
      const isFull = registrations.size >= MAX_REGISTRATIONS && prune().size >= MAX_REGISTRATIONS;
      if (isFull && !registrations.has(name)) return Promise.reject(registryFull(MAX_REGISTRATIONS));
      return Promise.resolve(void registrations.set(name, registration));
    },
    delete: (name) => Promise.resolve(void registrations.delete(name)),
    list: () => Promise.resolve(new Map(prune())),
  };
}
