import { useEffect, useState } from 'preact/hooks';
import { CONSOLE_ROOT } from '../text/urls.js';

/** The parts of `/console/{screen}/{item}?{query}`. */
export interface Route {
  readonly screen: string;
  readonly item: string | undefined;
  readonly query: Readonly<Record<string, string | undefined>>;
}

export function navigate(url: string, { replace = false } = {}): void {
  if (replace) history.replaceState(null, '', url);
  else history.pushState(null, '', url);
  dispatchEvent(new PopStateEvent('popstate'));
}

/** Follows the address bar, and makes the console's own links change it without loading the page again. */
export function useRoute(): Route {
  const [route, setRoute] = useState(readRoute);
  useEffect(() => {
    const listening = new AbortController();
    addEventListener('popstate', () => setRoute(readRoute()), { signal: listening.signal });
    addEventListener('click', followLink, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return route;
}

function readRoute(): Route {
  const [screen, item] = location.pathname.slice(CONSOLE_ROOT.length + 1).split('/');
  const query = Object.fromEntries(new URLSearchParams(location.search));
  return { screen: screen || 'webhooks', item: item ? decode(item) : undefined, query };
}

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

function followLink(event: MouseEvent): void {
  const href = (event.target as Element).closest('a')?.getAttribute('href');
  if (!href?.startsWith(`${CONSOLE_ROOT}/`) || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  navigate(href);
}
