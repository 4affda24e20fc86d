/** Whether `text` fits a pattern in which `*` stands for any text, or for none. It takes time linear in the text. */
export function fitsWildcards(pattern: string, text: string): boolean {
  if (!pattern.includes('*')) return text === pattern;
  const [start = '', ...middle] = pattern.split('*');
  const end = middle.pop() ?? '';
  let position = start.length;
  for (const piece of middle) {
    position = text.indexOf(piece, position);
    if (position === -1) return false;
    position += piece.length;
  }
  return text.startsWith(start) && text.endsWith(end) && position <= text.length - end.length;
}
