import { Changes } from '../../redis/changes.js';
import type { Store } from '../store.js';
import { MemoryCalls } from './memory-calls.js';
import { MemoryFlows } from './memory-flows.js';
import { MemoryMappings } from './memory-mappings.js';
import { MemoryRegistry } from './memory-registry.js';

const SWEEP_INTERVAL = 60_000;

/** The store of a single replica, which forgets everything when it stops. */
export function createMemoryStore(): Store {
  const changes = new Changes();
  const mappings = new MemoryMappings(changes);
  const flows = new MemoryFlows();
  const sweeper = setInterval(() => {
    mappings.removeExpired();
    flows.removeExpired();
  }, SWEEP_INTERVAL).unref();
  return {
    mappings,
    flows,
    changes,
    calls: new MemoryCalls(changes),
    registry: new MemoryRegistry(changes),
    isRecovering: () => false,
    close() {
      clearInterval(sweeper);
      return Promise.resolve();
    },
  };
}
