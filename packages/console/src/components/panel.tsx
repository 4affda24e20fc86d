import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { navigate } from '../hooks/use-route.js';
import { useShortcuts } from '../hooks/use-shortcuts.js';
import { Button } from './button.js';

interface Props {
  readonly title: string;
  readonly status?: ComponentChildren;
  readonly actions?: ComponentChildren;
  readonly closeUrl: string;
  readonly children: ComponentChildren;
}

/** Shows one item of a list. It takes the focus, and gives it back to the item's row. */
export function Panel({ title, status, actions, closeUrl, children }: Props): VNode {
  const body = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => body.current?.focus(), []);

  function close(): void {
    const link = document.querySelector<HTMLElement>('tr.open .row-link');
    navigate(closeUrl);
    // On a narrow screen the list is hidden until the next render.
    requestAnimationFrame(() => link?.focus());
  }
  useShortcuts({ Escape: close });

  return (
    <section class="panel" aria-label="Details">
      <header class="screen-header">
        <h1>{title}</h1>
        {status}
        <div class="actions">
          {actions}
          <Button kind="quiet" icon="close" label="Close" onClick={close} />
        </div>
      </header>
      <div class="panel-body" ref={body} tabIndex={0}>
        {children}
      </div>
    </section>
  );
}
