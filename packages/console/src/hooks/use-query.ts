import { useCallback, useEffect, useState } from 'preact/hooks';
import { messageOf } from '../api/admin-api.js';
import { useIsPageVisible } from './use-is-page-visible.js';

export interface QueryResult<Data> {
  /** The latest answer for this key. It stays when a later load fails. */
  readonly data: Data | undefined;
  readonly error: string | undefined;
  readonly reload: () => void;
}

/** Loads whenever `key` changes, and again `interval` ms after each load while the page is visible. */
export function useQuery<Data>(
  key: unknown,
  load: (signal: AbortSignal) => Promise<Data>,
  interval?: number | ((data: Data) => number | undefined),
): QueryResult<Data> {
  const id = JSON.stringify(key);
  const [state, setState] = useState<{ id?: string; data?: Data; error?: string }>({});
  const [version, setVersion] = useState(0);
  const reload = useCallback(() => setVersion((version) => version + 1), []);
  const { data, error } = state.id === id ? state : {};

  useEffect(() => {
    const loading = new AbortController();
    const { signal } = loading;
    async function run(): Promise<void> {
      try {
        const data = await load(signal);
        if (!signal.aborted) setState({ id, data });
      } catch (error) {
        if (!signal.aborted) setState((last) => ({ ...(last.id === id && last), id, error: messageOf(error) }));
      }
    }
    void run();
    return () => loading.abort();
  }, [id, version]);

  const isVisible = useIsPageVisible();
  const delay = typeof interval === 'function' ? data && interval(data) : interval;
  useEffect(() => {
    if (!delay || !isVisible || state.id !== id) return undefined;
    const timer = setTimeout(reload, delay);
    return () => clearTimeout(timer);
  }, [state, id, delay, isVisible]);

  return { data, error, reload };
}
