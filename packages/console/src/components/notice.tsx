import type { ComponentChildren, VNode } from 'preact';
import { Icon, type IconName } from './icon.js';

interface Props {
  readonly tone: 'bad' | 'warn' | 'info';
  readonly icon?: IconName;
  readonly action?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Notice({ tone, icon = tone === 'info' ? 'info' : 'warning', action, children }: Props): VNode {
  return (
    <div class={`notice ${tone}`} role={tone === 'bad' ? 'alert' : undefined}>
      <Icon name={icon} />
      <p>{children}</p>
      {action}
    </div>
  );
}
