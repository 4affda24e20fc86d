import type { VNode } from 'preact';
import { useCopy } from '../hooks/use-copy.js';
import { visible } from '../text/format.js';
import { Button } from './button.js';

interface Props {
  readonly text: string;
  /** Completes "Copy the …". */
  readonly what: string;
  readonly isBlock?: boolean;
}

/** Text with a button that copies it. What is copied is what is shown, so no control character reaches a terminal. */
export function Copyable({ text, what, isBlock }: Props): VNode {
  const copy = useCopy();
  const shown = visible(text);
  return (
    <span class={isBlock ? 'copyable block' : 'copyable'}>
      <code>{shown}</code>
      <Button kind="quiet" icon="copy" label={`Copy the ${what}`} onClick={() => copy(shown)} />
    </span>
  );
}
