import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Line } from '../payload/tokens.js';
import { visible } from '../text/format.js';

const MAX_INDENT = 16;

export function CodeLines({ lines }: { lines: readonly Line[] }): VNode {
  // Preact skips a node that it has seen, so the list's renders do not touch thousands of tokens.
  return useMemo(
    () => (
      <pre class="code-lines">
        {lines.map(({ depth, tokens }, row) => (
          <span key={row} class="line" style={{ '--depth': String(Math.min(depth, MAX_INDENT)) }}>
            {tokens.map(({ kind, text }, column) => (
              <span key={column} class={kind}>
                {visible(text)}
              </span>
            ))}
          </span>
        ))}
      </pre>
    ),
    [lines],
  );
}
