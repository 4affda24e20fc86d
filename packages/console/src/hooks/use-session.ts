import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { AdminApi } from '../api/admin-api.js';
import type { BackendView, ServiceView } from '../api/types.js';

/** What every screen has once the user is signed in. */
export interface Session {
  readonly api: AdminApi;
  readonly services: readonly ServiceView[];
  /** Empty until it has loaded. It feeds menus, and the Backends screen loads its own. */
  readonly backends: readonly BackendView[];
  /** Shows a short message, which screen readers announce. */
  readonly notify: (message: string, tone?: 'good' | 'bad') => void;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error('There is no session.');
  return session;
}

export function useService(name: string | null): ServiceView | undefined {
  return useSession().services.find((service) => service.name === name);
}

/** The names that a webhook can be sent to. A pattern is not one, though a name that fits it may be typed. */
export function useBackendNames(): string[] {
  const usable = useSession().backends.filter(({ name, source }) => !name.includes('*') && source !== 'retired');
  return usable.map(({ name }) => name);
}
