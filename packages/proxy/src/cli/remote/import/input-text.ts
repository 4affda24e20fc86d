import { createReadStream } from 'node:fs';
import { EXIT, Failure } from '../../failure.js';

/** A sample of this size is enough to detect a file's format and to find its header. */
const SAMPLE_BYTES = 64 * 1024;
const MAX_LINE_LENGTH = 1024 * 1024;

/** The text of a file, with `\n` for every line ending. A byte that is not valid in its encoding becomes U+FFFD. */
export interface InputText {
  /** The name of the input in messages. */
  readonly name: string;
  /** The start of the text. */
  readonly sample: string;
  /** The whole text, including the sample. It can be read only once. */
  readonly pieces: AsyncIterable<string>;
}

/** Opens a file, or standard input for `-`. */
export function openInput(file = '-'): Promise<InputText> {
  return file === '-' ? decodeInput('stdin', process.stdin) : decodeInput(file, createReadStream(file));
}

export async function decodeInput(name: string, source: AsyncIterable<Buffer>): Promise<InputText> {
  const buffers = explainErrors(name, source);
  let head = Buffer.alloc(0);
  while (head.length < SAMPLE_BYTES) {
    const next = await buffers.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  assertNotArchive(name, head);

  const decoder = new TextDecoder(detectEncoding(head));
  let endedInCr = false;
  function decode(bytes: Buffer): string {
    const text = decoder.decode(bytes, { stream: true });
    const rest = endedInCr && text.startsWith('\n') ? text.slice(1) : text;
    if (text !== '') endedInCr = text.endsWith('\r');
    return rest.replace(/\r\n?/g, '\n');
  }

  const sample = decode(head);
  async function* pieces(): AsyncGenerator<string> {
    yield sample;
    for await (const bytes of buffers) yield decode(bytes);
    yield decoder.decode();
  }
  return { name, sample, pieces: pieces() };
}

/** Each line that is not blank, trimmed, with its number. */
export async function* readLines({ name, pieces }: InputText): AsyncGenerator<[line: number, content: string]> {
  let line = 0;
  let unfinished = '';
  for await (const piece of pieces) {
    const contents = (unfinished + piece).split('\n');
    unfinished = contents.pop() ?? '';
    for (const content of contents) {
      line++;
      // Trimming also removes the byte-order mark of a file that was appended to another.
      if (content.trim() !== '') yield [line, content.trim()];
    }
    if (unfinished.length > MAX_LINE_LENGTH) throw new Failure(`${name}:${line + 1}: This is over 1 MB.`, EXIT.usage);
  }
  if (unfinished.trim() !== '') yield [line + 1, unfinished.trim()];
}

async function* explainErrors(name: string, source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  try {
    yield* source;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === 'ENOENT' ? 'There is no such file.' : `It cannot be read (${code}).`;
    throw new Failure(`${name}: ${cause}`, EXIT.usage);
  }
}

/** Without a byte-order mark, UTF-16 shows in the zero byte beside the first character. */
function detectEncoding([first, second]: Buffer): string {
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return 'utf-8';
}

function assertNotArchive(name: string, head: Buffer): void {
  // The signatures of zip (.xlsx and .numbers), of .xls, and of gzip.
  if (!/^(504b0304|d0cf11e0|1f8b)/.test(head.toString('hex', 0, 4))) return;
  throw new Failure(`${name}: This is a workbook or an archive. Export it as CSV, or unpack it.`, EXIT.usage);
}
