import type { ComponentChildren, VNode } from 'preact';
import { Icon, type IconName } from './icon.js';

interface Props {
  readonly icon: IconName;
  readonly title: string;
  /** The way forward: a link, a button or a command. */
  readonly next?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function EmptyState({ icon, title, next, children }: Props): VNode {
  return (
    <div class="empty-state">
      <span class="empty-icon">
        <Icon name={icon} />
      </span>
      <h2>{title}</h2>
      <p>{children}</p>
      {next}
    </div>
  );
}
