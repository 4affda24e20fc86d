import type { Service } from '../config/schema/services.js';
import type { HookmuxError } from '../errors/catalogue.js';
import { type Mapping, mappingInScope, type Mappings } from '../store/store.js';

/** An identifier that has an owner. */
export interface Hit {
  readonly identifier: string;
  readonly backend: string;
  /** Undefined for a static mapping. */
  readonly mapping?: Mapping;
}

export interface LookupResult {
  /** The hit that decides. */
  readonly hit: Hit | undefined;
  /** The best-ranked identifier has a mapping, so there is nothing to wait for. */
  readonly isFinal: boolean;
  /** The store could not answer for an identifier that may outrank the hit. */
  readonly error?: HookmuxError;
}

export function isLink({ mapping }: Hit): boolean {
  return mapping?.chain !== undefined;
}

/** Finds the mapping that decides among a webhook's identifiers. */
export class MappingLookup {
  readonly #mappings: Mappings;

  constructor(mappings: Mappings) {
    this.#mappings = mappings;
  }

  /** The identifier's static or cached mapping. Undefined proves nothing. */
  cached(service: Service, identifier: string, scope: string | undefined): Hit | undefined {
    return (
      staticHit(service, identifier) ?? storedHit(identifier, this.#mappings.cached(service.name, identifier), scope)
    );
  }

  /** Asks for all the identifiers at once, so that they share one round trip. Never rejects. */
  async find(service: Service, identifiers: readonly string[], scope: string | undefined): Promise<LookupResult> {
    const results = await Promise.allSettled(
      upToFirstStatic(service, identifiers).map((identifier) => this.#get(service, identifier, scope)),
    );

    let hit: Hit | undefined;
    let isFinal = false;
    let error: HookmuxError | undefined;
    for (const [rank, result] of results.entries()) {
      if (result.status === 'rejected') {
        error ??= result.reason as HookmuxError;
      } else if (result.value && !hit) {
        hit = result.value;
        isFinal = rank === 0;
      } else if (result.value && hit && overridesLink(result.value, hit, identifiers)) {
        hit = result.value;
      }
      // Only a link can give way to a lower rank.
      if (hit && !isLink(hit)) break;
    }
    return { hit, isFinal, error };
  }

  async #get(service: Service, identifier: string, scope: string | undefined): Promise<Hit | undefined> {
    const hit = staticHit(service, identifier);
    if (hit) return hit;
    return storedHit(identifier, await this.#mappings.get(service.name, identifier, scope), scope);
  }
}

/** A static mapping always decides over the ranks below it, so those need no lookup. */
function upToFirstStatic(service: Service, identifiers: readonly string[]): readonly string[] {
  const index = identifiers.findIndex((identifier) => service.mappings.has(identifier));
  return index === -1 ? identifiers : identifiers.slice(0, index + 1);
}

function staticHit(service: Service, identifier: string): Hit | undefined {
  const backend = service.mappings.get(identifier);
  return backend === undefined ? undefined : { identifier, backend };
}

function storedHit(identifier: string, stored: Mapping | undefined, scope: string | undefined): Hit | undefined {
  const mapping = stored && mappingInScope(stored, scope);
  return mapping && { identifier, backend: mapping.backend, mapping };
}

/**
 * A link only repeats who owned the identifier that it came through. It gives way to an identifier that outranks that
 * one, to one of its own chain that has changed owner, and to a mapping that an operator set after its flow began.
 */
function overridesLink(other: Hit, link: Hit, identifiers: readonly string[]): boolean {
  const chain = link.mapping?.chain ?? [];
  if (other.backend === link.backend) return false;
  if (chain.includes(other.identifier)) return true;
  if (identifiers.indexOf(other.identifier) < identifiers.indexOf(chain[0] ?? '')) return true;
  return other.mapping?.source === 'manual' && (other.mapping.at ?? 0) >= (link.mapping?.at ?? 0);
}
