import { startServer } from '../../../../test/support/servers.js';

// The field numbers are those of opentelemetry-proto's trace.proto and common.proto.

type Value = Buffer | number;
type Message = Record<number, Value[] | undefined>;

/** Reads one level of protobuf. Numbers of 64 bits stay bytes. */
function decode(bytes: Value | undefined = Buffer.alloc(0)): Message {
  const buffer = bytes as Buffer;
  let offset = 0;
  function varint() {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = buffer[offset++];
      value += (byte & 0x7f) * 2 ** shift;
      if (byte < 0x80) return value;
    }
  }
  function take(length: number) {
    offset += length;
    return buffer.subarray(offset - length, offset);
  }
  const readers = { 0: varint, 1: () => take(8), 2: () => take(varint()), 5: () => take(4) };

  const message: Message = {};
  while (offset < buffer.length) {
    const tag = varint();
    message[tag >> 3] = [...(message[tag >> 3] ?? []), readers[tag & 7]()];
  }
  return message;
}

const children = (message: Message, field: number) => (message[field] ?? []).map((bytes) => decode(bytes));
const hex = (message: Message, field: number) => (message[field]?.[0] as Buffer | undefined)?.toString('hex');
const milliseconds = (message: Message, field: number) =>
  Number((message[field]![0] as Buffer).readBigUInt64LE() / 1_000_000n);

function attributes(message: Message, field: number): Record<string, string | number | boolean> {
  return Object.fromEntries(
    children(message, field).map((pair) => {
      const { 1: text, 2: flag, 3: integer } = decode(pair[2]?.[0]);
      return [String(pair[1]![0]), text ? String(text[0]) : (integer?.[0] ?? flag?.[0] === 1)];
    }),
  );
}

function spansOf(request: Buffer) {
  return children(decode(request), 1).flatMap((resourceSpans) =>
    children(resourceSpans, 2)
      .flatMap((scopeSpans) => children(scopeSpans, 2))
      .map((span) => ({
        resource: attributes(decode(resourceSpans[1]![0]), 1),
        traceId: hex(span, 1)!,
        spanId: hex(span, 2)!,
        parentId: hex(span, 4),
        name: String(span[5]![0]),
        start: milliseconds(span, 7),
        end: milliseconds(span, 8),
        attributes: attributes(span, 9),
        links: children(span, 13).map((link) => ({ traceId: hex(link, 1), spanId: hex(link, 2) })),
        hasFailed: decode(span[15]?.[0])[3]?.[0] === 2,
      })),
  );
}

/** Takes OTLP over HTTP, as a collector does. */
export async function startOtlpReceiver() {
  const server = await startServer((_request, res) => res.setHeader('Content-Type', 'application/x-protobuf').end());
  const spans = () => server.requests.filter(({ url }) => url === '/v1/traces').flatMap(({ body }) => spansOf(body));
  return Object.assign(server, { spans });
}

export type OtlpReceiver = Awaited<ReturnType<typeof startOtlpReceiver>>;
