import type { VNode } from 'preact';
import { Icon } from './icon.js';

interface Props {
  readonly label: string;
  readonly value: string | undefined;
  /** Values, or a map from each value to its label. */
  readonly options: readonly string[] | Readonly<Record<string, string>>;
  readonly isRequired?: boolean;
  readonly onChange: (value: string | undefined) => void;
}

/** A native select under a compact label, so that it is only as wide as its value. */
export function FilterSelect({ label, value, options, isRequired, onChange }: Props): VNode {
  const pairs = Array.isArray(options) ? options.map((name: string) => [name, name] as const) : Object.entries(options);
  const labels = new Map<string, string>(pairs);
  // A shared link may name a value that is not on offer.
  if (value && !labels.has(value)) labels.set(value, value);
  return (
    <span class={value ? 'filter set' : 'filter'}>
      <span aria-hidden="true">
        {label}
        {value && <b>{labels.get(value)}</b>}
      </span>
      <Icon name="chevron" />
      <select
        aria-label={label}
        value={value ?? ''}
        onChange={(event) => onChange(event.currentTarget.value || undefined)}
      >
        {!isRequired && <option value="">Any</option>}
        {[...labels].map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </span>
  );
}
