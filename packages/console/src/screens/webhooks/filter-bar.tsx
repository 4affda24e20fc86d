import type { VNode } from 'preact';
import type { EntryView } from '../../api/types.js';
import { Button } from '../../components/button.js';
import { FilterSelect } from '../../components/filter-select.js';
import { SearchField } from '../../components/search-field.js';
import { useBackendNames, useSession } from '../../hooks/use-session.js';
import { formatCode, formatTime } from '../../text/format.js';
import { REASONS } from '../../text/reasons.js';
import { type Filter, isFiltered } from './filter.js';

interface Props {
  readonly filter: Filter;
  /** The rows that are shown, whose values are offered in the menus. */
  readonly entries: readonly EntryView[];
  readonly onChange: (filter: Filter) => void;
}

const OUTCOMES = [
  'delivered',
  'rejected',
  'failed',
  'queued',
  'retrying',
  'parked',
  'dead',
  'duplicate',
  'unmatched',
  'bad_signature',
];
const PERIODS = { '5m': 'Last 5 minutes', '1h': 'Last hour', '24h': 'Last 24 hours', '3d': 'Last 3 days' };

export function FilterBar({ filter, entries, onChange }: Props): VNode {
  const { services } = useSession();
  const backends = useBackendNames();
  const { since, until } = filter;
  const set = (change: Filter): void => onChange({ ...filter, ...change });
  const seen = (key: 'type' | 'backend' | 'outcome', known: readonly string[] = []): string[] => [
    ...new Set([...known, ...entries.flatMap((entry) => entry[key] ?? []).sort()]),
  ];
  const outcomes = Object.fromEntries(seen('outcome', OUTCOMES).map((code) => [code, formatCode(code)]));
  const range = since && !(since in PERIODS) && { [since]: `${formatBound(since)} to ${formatBound(until ?? 'now')}` };
  const toggle = (flag: 'failed' | 'late' | 'elsewhere', label: string): VNode => (
    <button
      type="button"
      class="filter"
      aria-pressed={filter[flag] === true}
      onClick={() => set({ [flag]: !filter[flag] })}
    >
      {label}
    </button>
  );

  return (
    <>
      <SearchField label="Event id or identifier" value={filter.q} onChange={(q) => set({ q })} />
      <FilterSelect
        label="Service"
        value={filter.service}
        options={services.map(({ name }) => name)}
        onChange={(service) => set({ service })}
      />
      <FilterSelect
        label="Backend"
        value={filter.backend}
        options={seen('backend', backends)}
        onChange={(backend) => set({ backend })}
      />
      <FilterSelect label="Type" value={filter.type} options={seen('type')} onChange={(type) => set({ type })} />
      <FilterSelect
        label="Outcome"
        value={filter.outcome}
        options={outcomes}
        onChange={(outcome) => set({ outcome })}
      />
      <FilterSelect label="Why" value={filter.reason} options={REASONS} onChange={(reason) => set({ reason })} />
      <FilterSelect
        label="Time"
        value={since}
        options={{ ...PERIODS, ...range }}
        onChange={(since) => set({ since, until: undefined })}
      />
      {toggle('failed', 'Failed')}
      {toggle('late', 'Late')}
      {(filter.elsewhere || services.some(({ observe }) => observe)) && toggle('elsewhere', 'Would go elsewhere')}
      {isFiltered(filter) && (
        <Button kind="quiet" onClick={() => onChange({})}>
          Clear
        </Button>
      )}
    </>
  );
}

/** A bound is a time, or a duration such as `15m`. */
function formatBound(bound: string): string {
  return /^\d{4}-/.test(bound) && !Number.isNaN(Date.parse(bound)) ? formatTime(bound) : bound;
}
