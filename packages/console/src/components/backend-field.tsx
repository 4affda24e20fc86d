import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import { useBackendNames } from '../hooks/use-session.js';

interface Props {
  readonly label: string;
  readonly value: string;
  readonly onChange: (name: string) => void;
  /** What happens if it is left empty. Without this, a name is required. */
  readonly whenEmpty?: string;
}

const MAX_SUGGESTIONS = 8;

/** A text field with suggestions, since a name that fits a pattern is in no list. */
export function BackendField({ label, value, onChange, whenEmpty }: Props): VNode {
  const id = useId();
  const names = useBackendNames();
  const fitting = names.includes(value) ? names : names.filter((name) => name.includes(value));
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        id={id}
        value={value}
        placeholder={whenEmpty ?? 'Name of a backend'}
        required={whenEmpty === undefined}
        autocomplete="off"
        autocapitalize="none"
        spellcheck={false}
        onInput={(event) => onChange(event.currentTarget.value.trim())}
      />
      <div class="suggestions">
        {fitting.slice(0, MAX_SUGGESTIONS).map((name) => (
          <button key={name} type="button" aria-pressed={name === value} onClick={() => onChange(name)}>
            {name}
          </button>
        ))}
      </div>
    </div>
  );
}
