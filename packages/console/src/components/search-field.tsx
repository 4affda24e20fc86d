import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { useShortcuts } from '../hooks/use-shortcuts.js';
import { Icon } from './icon.js';

interface Props {
  readonly label: string;
  readonly value: string | undefined;
  readonly onChange: (value: string) => void;
}

const TYPING_PAUSE = 250;

export function SearchField({ label, value = '', onChange }: Props): VNode {
  const input = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState(value);
  const reported = useRef(value);
  useShortcuts({ '/': () => input.current?.select() });

  // A live list renders several times a second with a new `onChange`, which must not put the timer off.
  const latestOnChange = useRef(onChange);
  latestOnChange.current = onChange;

  useEffect(() => {
    if (typed.trim() === reported.current.trim()) return undefined;
    const timer = setTimeout(() => {
      reported.current = typed.trim();
      latestOnChange.current(reported.current);
    }, TYPING_PAUSE);
    return () => clearTimeout(timer);
  }, [typed]);

  // The URL has changed by other means, such as the Back button.
  useEffect(() => {
    if (value === reported.current) return;
    reported.current = value;
    setTyped(value);
  }, [value]);

  return (
    <label class="search">
      <Icon name="search" />
      <input
        ref={input}
        type="search"
        aria-label={label}
        placeholder={label}
        value={typed}
        spellcheck={false}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onKeyDown={(event) => {
          if (event.key === 'Enter' || event.key === 'Escape') event.currentTarget.blur();
        }}
      />
      <kbd aria-hidden="true">/</kbd>
    </label>
  );
}
