import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { TunnelStream } from '../protocol/tunnel-stream.js';

/** Serves an outbound call or a claim as the given backend, and nothing else that the internal listener has. */
export type ServeAs = (backend: string, req: IncomingMessage, res: ServerResponse) => void;

/** Returns the function that reads a laptop's HTTP request from a stream and answers it there. */
export function createCallServer(serveAs: ServeAs): (backend: string, stream: TunnelStream) => void {
  const backends = new WeakMap<object, string>();
  // This server never listens on a port. Node's server accepts any duplex stream as a connection.
  const server = createServer((req, res) => {
    const backend = backends.get(req.socket);
    // One request for each stream, so that the limit on streams is a limit on calls.
    backends.delete(req.socket);
    res.shouldKeepAlive = false;
    if (backend === undefined) req.socket.destroy();
    else serveAs(backend, req, res);
  });
  return (backend, stream) => {
    backends.set(stream, backend);
    server.emit('connection', stream);
  };
}
