import { ConfigError } from './problems.js';

/** Without a byte-order mark, UTF-16 is detected by the zero byte beside the first character (YAML 1.2 §5.2). */
function detectEncoding([first, second]: Buffer): string {
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return 'utf-8';
}

/** The text of a config file. A legacy code page is refused, since a guess could change a secret or an identifier. */
export function decodeConfig(bytes: Buffer, file: string): string {
  const encoding = detectEncoding(bytes);
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, '\n');
  const bad = text.search(/[\uFFFD\0]/);
  if (bad === -1) return text;
  const line = text.slice(0, bad).split('\n').length;
  throw new ConfigError([`${file}:${line}: This is not valid ${encoding.toUpperCase()}. Save the file as UTF-8.`]);
}
