import { useSession } from './use-session.js';

/** Returns a function that copies text, and then shows `message`. */
export function useCopy(): (text: string, message?: string) => void {
  const { notify } = useSession();
  return (text, message = 'Copied.') => {
    copy(text).then(
      () => notify(message),
      () => notify('The browser did not allow copying.', 'bad'),
    );
  };
}

async function copy(text: string): Promise<void> {
  if (isSecureContext) return navigator.clipboard.writeText(text);
  // An internal listener is often plain HTTP, where browsers offer only the older way.
  function supply(event: ClipboardEvent): void {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  }
  document.addEventListener('copy', supply);
  const isCopied = document.execCommand('copy');
  document.removeEventListener('copy', supply);
  if (!isCopied) throw new Error('The copy command was refused.');
}
