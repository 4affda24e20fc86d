import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { AdminApi } from './api/admin-api.js';
import type { Page, ServiceView } from './api/types.js';
import { Loaded } from './components/loaded.js';
import { useQuery } from './hooks/use-query.js';
import { useTheme } from './hooks/use-theme.js';
import { SignIn } from './screens/sign-in.js';
import { Shell } from './shell.js';

// sessionStorage ends with the tab, and unlike a cookie it goes out with no request that another site can cause.
const TOKEN_KEY = 'hookmux.token';
const SERVICES_INTERVAL = 30_000;

/** Asks for the admin token only once the API has refused a request, so loopback with no token needs no sign-in. */
export function App(): VNode {
  const [theme, nextTheme] = useTheme();
  const [token, setToken] = useState(() => sessionStorage.getItem(TOKEN_KEY) ?? undefined);
  const [refusal, setRefusal] = useState<string>();

  function signIn(token: string): void {
    sessionStorage.setItem(TOKEN_KEY, token);
    setToken(token);
    setRefusal(undefined);
  }

  function signOut(reason = ''): void {
    sessionStorage.removeItem(TOKEN_KEY);
    setToken(undefined);
    setRefusal(reason);
  }

  const api = useMemo(() => new AdminApi(token, ({ message }) => signOut(message)), [token]);
  if (refusal !== undefined) return <SignIn refusal={refusal} onSignedIn={signIn} />;
  return <SignedIn api={api} theme={theme} onNextTheme={nextTheme} onSignOut={token ? () => signOut() : undefined} />;
}

function SignedIn(props: Omit<Parameters<typeof Shell>[0], 'services'>): VNode {
  const load = (signal: AbortSignal): Promise<Page<ServiceView>> => props.api.get('/services', {}, signal);
  const services = useQuery('services', load, SERVICES_INTERVAL);
  if (services.data) return <Shell {...props} services={services.data.items} />;
  return (
    <main class="centred">
      <h1 class="unseen">hookmux</h1>
      <Loaded query={services} what="the console">
        {() => null}
      </Loaded>
    </main>
  );
}
