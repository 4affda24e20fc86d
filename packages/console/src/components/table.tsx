import type { ComponentChildren, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { useShortcuts } from '../hooks/use-shortcuts.js';

interface Props {
  readonly label: string;
  /** From each column's class, which sets its width and when it hides, to its heading. */
  readonly columns: Readonly<Record<string, string>>;
  readonly children: ComponentChildren;
}

/** A list whose rows may each have a `.row-link`. A click anywhere in the row follows it, and j and k move between them. */
export function Table({ label, columns, children }: Props): VNode {
  const body = useRef<HTMLTableSectionElement>(null);

  function move(step: number): void {
    const rows = [...(body.current?.rows ?? [])];
    const open = rows.findIndex((row) => row.classList.contains('open'));
    const current = open >= 0 ? open : rows.findIndex((row) => row.contains(document.activeElement));
    const link = rows[current < 0 ? 0 : current + step]?.querySelector<HTMLElement>('.row-link');
    link?.focus();
    if (open >= 0) link?.click();
  }
  useShortcuts({ j: () => move(1), k: () => move(-1) });

  return (
    <table class="list" aria-label={label}>
      <thead>
        <tr>
          {Object.entries(columns).map(([name, heading]) => (
            <th key={name} class={name} scope="col">
              <span>{heading}</span>
            </th>
          ))}
        </tr>
      </thead>
      <tbody ref={body} onClick={followRowLink}>
        {children}
      </tbody>
    </table>
  );
}

function followRowLink({ target }: MouseEvent): void {
  const isSelecting = getSelection()?.isCollapsed === false;
  if (isSelecting || (target as Element).closest('a, button')) return;
  (target as Element).closest('tr')?.querySelector<HTMLElement>('.row-link')?.click();
}
