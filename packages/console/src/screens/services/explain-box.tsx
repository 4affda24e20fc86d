import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../api/admin-api.js';
import type { Explanation, ServiceView } from '../../api/types.js';
import { BackendName } from '../../components/backend-name.js';
import { Button } from '../../components/button.js';
import { Facts } from '../../components/facts.js';
import { Notice } from '../../components/notice.js';
import { OwnerChain } from '../../components/owner-chain.js';
import { useSession } from '../../hooks/use-session.js';
import { formatScope } from '../../text/format-scope.js';
import { countOf, visible } from '../../text/format.js';
import { formatReason } from '../../text/reasons.js';

const MAX_SHOWN = 20;

export function ExplainBox({ service }: { service: ServiceView }): VNode {
  const { api } = useSession();
  const [result, setResult] = useState<{ explanation?: Explanation; error?: string }>({});

  async function explain(form: HTMLFormElement): Promise<void> {
    const { payload, headers } = Object.fromEntries(new FormData(form)) as Record<'payload' | 'headers', string>;
    try {
      const init = { method: 'POST', body: payload.trim(), headers: readHeaders(headers, payload) };
      const response = await api.request(`/services/${service.name}/explain`, init);
      setResult({ explanation: (await response.json()) as Explanation });
    } catch (error) {
      setResult({ error: messageOf(error) });
    }
  }

  return (
    <section>
      <h3>Where would a webhook go?</h3>
      <form
        class="explain"
        onSubmit={(event) => {
          event.preventDefault();
          void explain(event.currentTarget);
        }}
      >
        <textarea
          name="payload"
          aria-label="Payload"
          rows={5}
          placeholder="Paste a payload: JSON, a form or XML"
          spellcheck={false}
        />
        <textarea
          name="headers"
          aria-label="Headers"
          rows={1}
          placeholder="Optional headers, as Name: value"
          spellcheck={false}
        />
        <div class="toolbar">
          <Button kind="primary" type="submit">
            Explain
          </Button>
          <span class="muted">Nothing is delivered, and no signature is checked.</span>
        </div>
      </form>
      <div aria-live="polite">
        {result.error && <Notice tone="bad">{result.error}</Notice>}
        {result.explanation && <Result explanation={result.explanation} service={service} />}
      </div>
    </section>
  );
}

function Result({ explanation, service }: { explanation: Explanation; service: ServiceView }): VNode {
  const { backend, reason, identifier, identifiers, chain, call, parts, ...rest } = explanation;
  const shown = identifiers.slice(0, MAX_SHOWN).map(visible).join(', ');
  return (
    <div class="explanation">
      <Facts
        facts={{
          'Goes to': parts ? (
            parts.slice(0, MAX_SHOWN).map((part, index) => (
              <div key={index}>
                <BackendName name={part.backend} />{' '}
                <span class="muted">{countOf(part.elements.length, 'element')}</span>
              </div>
            ))
          ) : (
            <BackendName name={backend} />
          ),
          Why: [formatReason(reason), rest.message].filter(Boolean).join(': '),
          Unreadable: rest.unreadable,
          Tag: rest.tag && <code>{visible(rest.tag)}</code>,
          Scope: rest.scope && formatScope(rest.scope, service),
          Identifiers: shown ? (
            <code>{identifiers.length > MAX_SHOWN ? `${shown}, …` : shown}</code>
          ) : (
            'The matchers found none.'
          ),
        }}
      />
      {identifier !== undefined && (
        <OwnerChain chain={chain ?? [identifier]} call={call} reason={reason} backend={backend} />
      )}
    </div>
  );
}

function readHeaders(text: string, payload: string): Headers {
  const headers = new Headers({ 'Content-Type': guessContentType(payload.trimStart()) });
  for (const line of text.split(/\r?\n/).filter((line) => line.trim() !== '')) {
    const [, name, value] = /^\s*([\w-]+):([ -~]*)$/.exec(line) ?? [];
    if (name === undefined || value === undefined) throw new Error('Write each header as "Name: value", in ASCII.');
    headers.set(name, value);
  }
  return headers;
}

function guessContentType(payload: string): string {
  if (payload.startsWith('<')) return 'application/xml';
  return /^[{[]/.test(payload) ? 'application/json' : 'application/x-www-form-urlencoded';
}
