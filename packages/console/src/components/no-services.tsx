import type { VNode } from 'preact';
import { Copyable } from './copyable.js';
import { EmptyState } from './empty-state.js';

export function NoServices(): VNode {
  return (
    <EmptyState
      icon="services"
      title="The config has no service"
      next={<Copyable text="hookmux init" what="command" isBlock />}
    >
      A service is one provider's webhooks. Add one under <code>services</code>, or start from a config that this
      command writes.
    </EmptyState>
  );
}
