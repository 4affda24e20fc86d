import type { VNode } from 'preact';
import { Dialog } from '../components/dialog.js';
import { Facts } from '../components/facts.js';

const SHORTCUTS = {
  'Go to a screen': ['1', '2', '3', '4', '5'],
  Search: ['/'],
  'Next or previous row': ['j', 'k'],
  'Open the row': ['Enter'],
  'Close it': ['Esc'],
  'Resend or replay it': ['r'],
  'Pause the live list': ['p'],
  'Show this list': ['?'],
};

export function ShortcutsDialog({ onClose }: { onClose: () => void }): VNode {
  const facts = Object.entries(SHORTCUTS).map(
    ([what, keys]) => [what, keys.map((key) => <kbd key={key}>{key}</kbd>)] as const,
  );
  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      <div class="shortcuts">
        <Facts facts={Object.fromEntries(facts)} />
      </div>
    </Dialog>
  );
}
