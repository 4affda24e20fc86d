import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../api/admin-api.js';
import { Button } from './button.js';
import { Notice } from './notice.js';

export interface DialogAction {
  readonly label: string;
  readonly isDangerous?: boolean;
  readonly isDisabled?: boolean;
  /** The dialog closes when this resolves, and shows the error if it rejects. Closing the dialog aborts the signal. */
  readonly run: (signal: AbortSignal) => Promise<void>;
  readonly keepsOpen?: boolean;
}

interface Props {
  readonly title: string;
  readonly action?: DialogAction;
  readonly onClose: () => void;
  readonly children: ComponentChildren;
}

/** A modal dialog. The browser keeps the focus inside it, and gives it back afterwards. */
export function Dialog({ title, action, onClose, children }: Props): VNode {
  const titleId = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  const [lifetime] = useState(() => new AbortController());
  const [isBusy, setBusy] = useState(false);
  const [error, setError] = useState<string>();
  const close = (): void => dialog.current?.close();

  useLayoutEffect(() => {
    dialog.current?.showModal();
    return () => lifetime.abort();
  }, []);

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    if (!action || action.isDisabled || isBusy) return;
    setBusy(true);
    setError(undefined);
    try {
      await action.run(lifetime.signal);
      if (!action.keepsOpen) close();
    } catch (error) {
      setError(messageOf(error));
    } finally {
      setBusy(false);
    }
  }

  return (
    <dialog ref={dialog} aria-labelledby={titleId} onClose={onClose}>
      <form onSubmit={(event) => void submit(event)} aria-busy={isBusy}>
        <h2 id={titleId}>{title}</h2>
        {children}
        {error && <Notice tone="bad">{error}</Notice>}
        <div class="dialog-buttons">
          <Button onClick={close}>{action ? 'Cancel' : 'Close'}</Button>
          {action && (
            <Button type="submit" kind={action.isDangerous ? 'danger' : 'primary'} disabled={action.isDisabled}>
              {isBusy ? 'Working…' : action.label}
            </Button>
          )}
        </div>
      </form>
    </dialog>
  );
}
