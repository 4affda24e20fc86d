import { defer } from '../../../../test/support/cleanup.js';
import { forSuite } from '../../../../test/support/hooks.js';
import { topologies, type Topology } from '../../../../test/support/topologies.js';
import { createMemoryStore } from '../../src/store/memory/memory-store.js';
import { testStoreContract } from './contract.js';
import { openPair } from './helpers.js';

describe('the in-process store', () => {
  testStoreContract(async () => {
    const store = createMemoryStore();
    defer(() => store.close());
    return [store, store];
  });
});

for (const [name, start] of Object.entries(topologies)) {
  describe(`the Redis store, ${name}, with TLS and an ACL user`, () => {
    let topology: Topology;
    forSuite(async () => (topology = await start({ auth: 'acl', tls: true })));
    testStoreContract(() => openPair(topology.config()));
  });
}
