import type { FunctionComponent, VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { AdminApi } from './api/admin-api.js';
import type { BackendView, Page, ServiceView } from './api/types.js';
import { Button } from './components/button.js';
import { EmptyState } from './components/empty-state.js';
import { Icon, type IconName } from './components/icon.js';
import { Screen } from './components/screen.js';
import { useQuery } from './hooks/use-query.js';
import { navigate, type Route, useRoute } from './hooks/use-route.js';
import { type Session, SessionContext } from './hooks/use-session.js';
import { useShortcuts } from './hooks/use-shortcuts.js';
import logo from './logo.svg';
import { BackendsScreen } from './screens/backends/backends-screen.js';
import { MappingsScreen } from './screens/mappings/mappings-screen.js';
import { QueueScreen } from './screens/queue/queue-screen.js';
import { ServicesScreen } from './screens/services/services-screen.js';
import { ShortcutsDialog } from './screens/shortcuts-dialog.js';
import { WebhooksScreen } from './screens/webhooks/webhooks-screen.js';
import { formatCode } from './text/format.js';
import { consoleUrl } from './text/urls.js';

const SCREENS: readonly { name: IconName; Component: FunctionComponent<Route> }[] = [
  { name: 'webhooks', Component: WebhooksScreen },
  { name: 'queue', Component: QueueScreen },
  { name: 'mappings', Component: MappingsScreen },
  { name: 'backends', Component: BackendsScreen },
  { name: 'services', Component: ServicesScreen },
];

const BACKENDS_INTERVAL = 30_000;
const TOAST_TIME = 6000;

interface Props {
  readonly api: AdminApi;
  readonly services: readonly ServiceView[];
  readonly theme: string;
  readonly onNextTheme: () => void;
  readonly onSignOut: (() => void) | undefined;
}

/** The navigation around the current screen. */
export function Shell({ api, services, theme, onNextTheme, onSignOut }: Props): VNode {
  const route = useRoute();
  const [toast, setToast] = useState<{ message: string; tone: string }>();
  const [showsShortcuts, setShowsShortcuts] = useState(false);
  const { data, reload } = useQuery(
    'backends',
    (signal) => api.get<Page<BackendView>>('/backends', {}, signal),
    BACKENDS_INTERVAL,
  );
  const session = useMemo(
    (): Session => ({
      api,
      services,
      backends: data?.items ?? [],
      notify: (message, tone = 'good') => setToast({ message, tone }),
    }),
    [api, services, data],
  );

  useEffect(() => {
    const timer = setTimeout(() => setToast(undefined), TOAST_TIME);
    return () => clearTimeout(timer);
  }, [toast]);
  // The screen that was left may have paused a backend, or issued its token.
  useEffect(reload, [route.screen]);
  useShortcuts({
    ...Object.fromEntries(SCREENS.map(({ name }, index) => [index + 1, () => navigate(consoleUrl(name))])),
    '?': () => setShowsShortcuts(true),
  });

  const Current = SCREENS.find(({ name }) => name === route.screen)?.Component ?? NotFound;
  return (
    <SessionContext.Provider value={session}>
      <div class="shell">
        <nav class="sidebar" aria-label="Screens">
          <span class="brand">
            <img src={logo} alt="" />
            hookmux
          </span>
          <div class="sidebar-links">
            {SCREENS.map(({ name }) => (
              <a key={name} href={consoleUrl(name)} aria-current={name === route.screen ? 'page' : undefined}>
                <Icon name={name} />
                {formatCode(name)}
              </a>
            ))}
          </div>
          <div class="sidebar-tools">
            <Button kind="quiet" icon="theme" label={`Theme: ${theme}`} onClick={onNextTheme} />
            <Button kind="quiet" icon="keyboard" label="Keyboard shortcuts" onClick={() => setShowsShortcuts(true)} />
            {onSignOut && <Button kind="quiet" icon="signOut" label="Sign out" onClick={onSignOut} />}
          </div>
        </nav>
        <main>
          <Current {...route} />
          <div class="toast-area" role="status">
            {toast && (
              <p class={`toast ${toast.tone}`}>
                <Icon name={toast.tone === 'good' ? 'check' : 'warning'} />
                {toast.message}
              </p>
            )}
          </div>
        </main>
      </div>
      {showsShortcuts && <ShortcutsDialog onClose={() => setShowsShortcuts(false)} />}
    </SessionContext.Provider>
  );
}

function NotFound(): VNode {
  return (
    <Screen title="Not found">
      <EmptyState icon="search" title="The console has no such screen">
        Check the address, or go to the <a href={consoleUrl('webhooks')}>webhooks</a>.
      </EmptyState>
    </Screen>
  );
}
