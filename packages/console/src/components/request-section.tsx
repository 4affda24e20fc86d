import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { RequestView } from '../api/types.js';
import { useCopy } from '../hooks/use-copy.js';
import { useService } from '../hooks/use-session.js';
import { BODY_FILE, curlCommand, MAX_INLINE_BODY } from '../payload/curl-command.js';
import { bytesOf, layOut } from '../payload/lay-out.js';
import type { Line } from '../payload/tokens.js';
import { formatBytes } from '../text/format.js';
import { webhookUrl } from '../text/urls.js';
import { Button } from './button.js';
import { CodeLines } from './code-lines.js';
import { Segments } from './segments.js';

const VIEWS = ['Body', 'Raw', 'Headers'] as const;

interface Props {
  readonly request: RequestView;
  readonly service: string | null;
  readonly note?: string;
}

export function RequestSection({ request, service: serviceName, note }: Props): VNode {
  const service = useService(serviceName);
  const copy = useCopy();
  const [view, setView] = useState<(typeof VIEWS)[number]>('Body');
  const { method, target, headers, body, bodySize, bodyMasked } = request;
  const contentType = headers.find(({ name }) => name.toLowerCase() === 'content-type')?.value;
  const layout = useMemo(() => layOut(request, contentType, view === 'Raw'), [body, view]);

  function copyAsCurl(): void {
    const url = service ? webhookUrl(service) : `http://localhost:8080/h/${serviceName}`;
    const caveat = bodySize > MAX_INLINE_BODY ? ` It reads ${BODY_FILE}, so download the body too.` : '';
    copy(curlCommand(request, url + target), `Copied, without the masked headers.${caveat}`);
  }

  return (
    <section>
      <div class="section-heading">
        <h2>Request</h2>
        <Button kind="quiet" icon="copy" onClick={copyAsCurl}>
          Copy as curl
        </Button>
        <Button kind="quiet" icon="download" label="Download the body" onClick={() => download(request)} />
      </div>
      <div class="code-box">
        <div class="code-bar">
          <Segments label="Part of the request" options={VIEWS} value={view} onChange={setView} />
          <span class="muted truncated">
            {method} {target} · {layout.format} · {formatBytes(bodySize)}
          </span>
        </div>
        {view === 'Headers' && <CodeLines lines={headers.map(headerLine)} />}
        {view !== 'Headers' &&
          (body === '' ? <p class="code-note">The body is empty.</p> : <CodeLines lines={layout.lines} />)}
        {view !== 'Headers' && layout.isCut && (
          <p class="code-note">This is the start of the body. Download it for the rest.</p>
        )}
        {bodyMasked && <p class="code-note">A secret in the body is masked.</p>}
        {note && <p class="code-note">{note}</p>}
      </div>
    </section>
  );
}

function headerLine({ name, value }: RequestView['headers'][number]): Line {
  return {
    depth: 0,
    tokens: [
      { kind: 'key', text: name },
      { kind: 'punctuation', text: ': ' },
      { kind: 'string', text: value },
    ],
  };
}

function download(request: RequestView): void {
  // The type is fixed, so that a browser never renders a payload as a page of this origin.
  const href = URL.createObjectURL(new Blob([bytesOf(request)], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: BODY_FILE }).click();
  URL.revokeObjectURL(href);
}
