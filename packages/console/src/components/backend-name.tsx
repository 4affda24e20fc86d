import type { VNode } from 'preact';
import { useSession } from '../hooks/use-session.js';

// Red and green are left out, since they mean failure and success.
const HUES = [275, 65, 215, 335, 175, 100, 305, 245];

/** A backend's name with a colour of its own, which is the same on every screen. */
export function BackendName({ name }: { name: string | null }): VNode {
  const { backends } = useSession();
  if (name === null) return <span class="backend-name muted">No backend</span>;
  const position = backends.findIndex((backend) => backend.name === name);
  const index = position >= 0 ? position : [...name].reduce((sum, character) => sum + character.charCodeAt(0), 0);
  return (
    <span class="backend-name named" style={{ '--hue': String(HUES[index % HUES.length]) }}>
      {name}
    </span>
  );
}
