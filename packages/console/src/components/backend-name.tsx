import type { VNode } from 'preact';
import { useSession } from '../hooks/use-session.js';

// Red and green are left out, since they mean failure and success.
const CONFIGURED_HUES = [275, 65, 325];
const OTHER_HUES = [355, 305, 205, 240, 100];

/** A backend's name with a colour that is the same on every screen. The config's first backends never share one. */
export function BackendName({ name }: { name: string | null }): VNode {
  const { backends } = useSession();
  if (name === null) return <span class="backend-name muted">No backend</span>;
  const position = backends.filter(({ source }) => source === 'config').findIndex((backend) => backend.name === name);
  const checksum = [...name].reduce((sum, character) => sum + character.charCodeAt(0), 0);
  const hue = CONFIGURED_HUES[position] ?? OTHER_HUES[checksum % OTHER_HUES.length];
  return (
    <span class="backend-name named" style={{ '--hue': String(hue) }}>
      {name}
    </span>
  );
}
