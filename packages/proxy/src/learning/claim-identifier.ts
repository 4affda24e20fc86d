import type { Service } from '../config/schema/services.js';
import type { Claim, Learned, Mappings } from '../store/store.js';

/** Makes a claim under the first-owner rule. A static mapping is an owner that the store does not know of. */
export async function claimIdentifier(mappings: Mappings, service: Service, claim: Claim): Promise<Learned> {
  const owner = service.mappings.get(claim.identifier);
  if (owner === undefined) return mappings.learn(claim);
  return owner === claim.backend ? { result: 'renewed' } : { result: 'conflict', owner };
}

/** Whether the claim's backend has the identifier now, or will once Redis takes the claim. */
export function isGranted({ result }: Learned): boolean {
  return result !== 'conflict' && result !== 'dropped';
}

/** Whether the claim is in this replica's memory at best, so that other replicas do not know of it. */
export function isUnwritten({ result }: Learned): boolean {
  return result === 'deferred' || result === 'dropped';
}

export function refusesWhenStoreDown({ outbound }: Service): boolean {
  return outbound?.whenStoreDown === 'refuse';
}
