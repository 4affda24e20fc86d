export interface ServerEvent {
  readonly name: string | undefined;
  readonly data: string;
}

/** hookmux sends a heartbeat far more often than this, so a longer silence is a dead connection. */
const SILENCE_LIMIT = 60_000;

/** Reads server-sent events until the stream ends. EventSource cannot be used, since it sends no Authorization. */
export async function readEvents(response: Response, onEvent: (event: ServerEvent) => void): Promise<void> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  while (reader) {
    const watchdog = setTimeout(() => void reader.cancel(), SILENCE_LIMIT);
    const { done, value } = await reader.read().finally(() => clearTimeout(watchdog));
    if (done) return;
    const blocks = (unfinished + value).split('\n\n');
    unfinished = blocks.pop() ?? '';
    for (const block of blocks) {
      const lines = block.split('\n');
      const name = fieldOf(lines, 'event:');
      const data = fieldOf(lines, 'data:');
      if (name !== undefined || data !== undefined) onEvent({ name, data: data ?? '' });
    }
  }
}

function fieldOf(lines: readonly string[], prefix: string): string | undefined {
  return lines
    .find((line) => line.startsWith(prefix))
    ?.slice(prefix.length)
    .trim();
}
