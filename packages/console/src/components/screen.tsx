import type { ComponentChildren, VNode } from 'preact';
import { useEffect } from 'preact/hooks';

interface Props {
  readonly title: string;
  /** Stands beside the title. */
  readonly status?: ComponentChildren;
  readonly actions?: ComponentChildren;
  readonly filters?: ComponentChildren;
  /** The open item. It stands beside the list, or in its place on a narrow screen. */
  readonly panel?: ComponentChildren;
  readonly onScroll?: (offset: number) => void;
  readonly children: ComponentChildren;
}

export function Screen({ title, status, actions, filters, panel, onScroll, children }: Props): VNode {
  useEffect(() => {
    document.title = `${title} · hookmux`;
  }, [title]);
  return (
    <>
      <div class="screen">
        <header class="screen-header">
          <h1>{title}</h1>
          {status}
          <div class="actions">{actions}</div>
        </header>
        {filters && <div class="filters">{filters}</div>}
        <div class="screen-body" onScroll={(event) => onScroll?.(event.currentTarget.scrollTop)}>
          {children}
        </div>
      </div>
      {panel}
    </>
  );
}
