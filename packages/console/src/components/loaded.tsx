import type { ComponentChildren, VNode } from 'preact';
import type { QueryResult } from '../hooks/use-query.js';
import { Button } from './button.js';
import { EmptyState } from './empty-state.js';
import { Notice } from './notice.js';

interface Props<Data> {
  readonly query: QueryResult<Data>;
  /** Completes "Could not load …". */
  readonly what: string;
  readonly children: (data: Data) => ComponentChildren;
}

/** Shows a query's data, or that it is loading, or why it failed. Old data stays, marked as old. */
export function Loaded<Data>({ query: { data, error, reload }, what, children }: Props<Data>): VNode {
  const retry = <Button onClick={reload}>Try again</Button>;
  if (data !== undefined) {
    return (
      <>
        {error && (
          <Notice tone="bad" action={retry}>
            This may be out of date. {error}
          </Notice>
        )}
        {children(data)}
      </>
    );
  }
  if (error === undefined) return <div class="loading" role="status" aria-label={`Loading ${what}`} />;
  return (
    <div class="error-state" role="alert">
      <EmptyState icon="warning" title={`Could not load ${what}`} next={retry}>
        {error}
      </EmptyState>
    </div>
  );
}
