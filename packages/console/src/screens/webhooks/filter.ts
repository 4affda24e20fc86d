import type { Route } from '../../hooks/use-route.js';

const TEXT_KEYS = ['q', 'service', 'backend', 'type', 'outcome', 'reason', 'since', 'until'] as const;
const FLAG_KEYS = ['failed', 'late', 'elsewhere'] as const;

/** The history's filters. They have the same names in the console's URL as in the admin API. */
export type Filter = Readonly<
  Partial<Record<(typeof TEXT_KEYS)[number], string> & Record<(typeof FLAG_KEYS)[number], boolean>>
>;

export function readFilter(query: Route['query']): Filter {
  return Object.fromEntries<string | boolean | undefined>([
    ...TEXT_KEYS.filter((key) => query[key]).map((key) => [key, query[key]] as const),
    ...FLAG_KEYS.filter((key) => query[key] === 'true').map((key) => [key, true] as const),
  ]);
}

export function isFiltered(filter: Filter): boolean {
  return Object.keys(filter).length > 0;
}
