import type { VNode } from 'preact';
import type { EntryDetail } from '../../api/types.js';
import { BackendName } from '../../components/backend-name.js';
import { OwnerChain } from '../../components/owner-chain.js';
import { formatNumber, visible } from '../../text/format.js';
import { consoleUrl } from '../../text/urls.js';

const MAX_TRIED = 20;
const RESULTS = { decided: 'Decided', passed: 'Passed over', unused: 'Not needed' };

export function WhySection({ entry }: { entry: EntryDetail }): VNode {
  const { identifier, why } = entry;
  // Under `observe` the chain is that of the decision that was not acted on.
  const { backend, reason } = entry.observed ?? entry;
  const chain = why.chain ?? (identifier === null ? [] : [identifier]);
  const isOnlyDecider = why.tried.length === 1 && why.tried[0]?.result === 'decided' && why.tried[0].owner === backend;
  return (
    <section>
      <h2>{entry.backend === null ? 'Why it went nowhere' : 'Why it went there'}</h2>
      <p class="summary">{withCode(why.summary, [...chain, why.call, why.lateIdentifier])}</p>
      {chain.length > 0 && <OwnerChain chain={chain} call={why.call} reason={reason} backend={backend} />}
      {why.tried.length > 0 && !isOnlyDecider && (
        <table class="tried">
          <thead>
            <tr>
              <th scope="col">Identifier</th>
              <th scope="col">Result</th>
              <th scope="col">Owner now</th>
            </tr>
          </thead>
          <tbody>
            {why.tried.slice(0, MAX_TRIED).map(({ identifier, result, owner }) => (
              <tr key={identifier}>
                <td>
                  <a href={consoleUrl('webhooks', { q: identifier })}>
                    <code>{visible(identifier)}</code>
                  </a>
                </td>
                <td class={result === 'decided' ? undefined : 'muted'}>{RESULTS[result]}</td>
                <td>
                  {owner ? (
                    <BackendName name={owner} />
                  ) : (
                    <span class="muted">{owner === null ? 'Nobody' : 'Not known'}</span>
                  )}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {why.tried.length > MAX_TRIED && (
        <p class="muted">It has {formatNumber(why.tried.length - MAX_TRIED)} more identifiers.</p>
      )}
    </section>
  );
}

/** Sets each of these terms in the sentence as code, where it stands as whole words. */
function withCode(sentence: string, terms: readonly (string | undefined)[]): (VNode | string)[] {
  const escaped = terms.flatMap((term) => (term ? term.replace(/\W/g, '\\$&') : []));
  const parts =
    escaped.length === 0 ? [sentence] : sentence.split(new RegExp(`(?<= )(${escaped.join('|')})(?=[,.]?(?: |$))`));
  return parts.map((part, index) => (index % 2 === 0 ? visible(part) : <code key={index}>{visible(part)}</code>));
}
