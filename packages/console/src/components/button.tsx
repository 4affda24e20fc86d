import type { ComponentChildren, VNode } from 'preact';
import { Icon, type IconName } from './icon.js';

interface Props {
  readonly icon?: IconName;
  /** Names a button that shows only an icon, or whose text is the same in every row. */
  readonly label?: string;
  readonly kind?: 'plain' | 'primary' | 'danger' | 'quiet';
  readonly type?: 'button' | 'submit';
  readonly disabled?: boolean;
  readonly onClick?: () => void;
  readonly children?: ComponentChildren;
}

export function Button({ icon, label, kind = 'plain', type = 'button', children, ...rest }: Props): VNode {
  return (
    <button class={`button ${kind}`} type={type} aria-label={label} title={label} {...rest}>
      {icon && <Icon name={icon} />}
      {children && <span>{children}</span>}
    </button>
  );
}
