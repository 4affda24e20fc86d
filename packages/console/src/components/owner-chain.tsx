import type { ComponentChildren, VNode } from 'preact';
import { visible } from '../text/format.js';
import { consoleUrl } from '../text/urls.js';
import { BackendName } from './backend-name.js';
import { Icon, type IconName } from './icon.js';

interface Props {
  /** From the identifier that decided, through its links, to the first of its flow. */
  readonly chain: readonly string[];
  readonly call: string | undefined;
  readonly reason: string | null;
  readonly backend: string | null;
}

const SOURCES: Readonly<Record<string, string>> = {
  learned: 'was learned for',
  manual: 'was given by hand to',
  static: 'is mapped in the config to',
};

/** The way from a webhook's identifier back to whatever made a backend its owner. */
export function OwnerChain({ chain, call, reason, backend }: Props): VNode {
  return (
    <ol class="chain" aria-label="From this webhook back to its origin">
      {chain.map((identifier, index) => (
        <Step key={index} icon={index === 0 ? 'webhooks' : 'link'} caption={captionOf(index)}>
          <a href={consoleUrl('webhooks', { q: identifier })} title="Show the webhooks that name it">
            <code>{visible(identifier)}</code>
          </a>
        </Step>
      ))}
      {backend !== null && (
        <Step
          icon={call ? 'code' : 'mappings'}
          caption={call ? 'which came from' : `which ${SOURCES[reason ?? ''] ?? 'belongs to'}`}
        >
          {call && (
            <>
              <code>{visible(call)}</code>
              <span class="muted">by</span>
            </>
          )}
          <BackendName name={backend} />
        </Step>
      )}
    </ol>
  );
}

function captionOf(index: number): string {
  return index === 0 ? 'The webhook names' : 'which is linked to';
}

function Step({ icon, caption, children }: { icon: IconName; caption: string; children: ComponentChildren }): VNode {
  return (
    <li>
      <span class="chain-mark">
        <Icon name={icon} />
      </span>
      <div>
        <span class="muted">{caption}</span>
        {children}
      </div>
    </li>
  );
}
