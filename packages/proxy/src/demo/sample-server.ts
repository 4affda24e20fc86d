import Koa from 'koa';
import { Listener } from '../server/listener.js';

const STOP_WITHIN = 2000;

/** Prints what one of the samples is doing. */
export type Log = (who: string, what: string) => void;

export interface Address {
  readonly port: number;
  readonly host: string;
}

export interface SampleServer {
  readonly url: string;
  stop(): Promise<void>;
}

export async function startSampleServer({ port, host }: Address, middleware: Koa.Middleware): Promise<SampleServer> {
  const app = new Koa().use(middleware);
  app.silent = true;
  const handle = app.callback();
  const listener = new Listener((req, res) => void handle(req, res));
  const url = await listener.listen(port, host, '--port');
  return { url, stop: () => listener.drain(Date.now() + STOP_WITHIN) };
}
