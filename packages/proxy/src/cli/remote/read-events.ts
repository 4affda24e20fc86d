export interface ServerSentEvent {
  /** The event's name, or `message` if it has none. */
  readonly name: string;
  readonly data: string;
}

/** Reads events as the admin API writes them, with one line of data each. A broken connection just ends them. */
export async function* readEvents(body: AsyncIterable<Buffer>): AsyncGenerator<ServerSentEvent> {
  const decoder = new TextDecoder();
  let unfinished = '';
  try {
    for await (const bytes of body) {
      const blocks = (unfinished + decoder.decode(bytes, { stream: true })).split('\n\n');
      unfinished = blocks.pop() ?? '';
      for (const block of blocks) {
        const [, name = 'message', data] = /^(?:event: (\w+)\n)?data: (.*)$/s.exec(block) ?? [];
        if (data !== undefined) yield { name, data };
      }
    }
  } catch {
    return;
  }
}
