import { suggest } from '../../config/schema/suggest.js';
import type { ListenEvent, WebhookEvent } from '../../tunnel/client/events.js';
import { ANY_SERVICE } from '../../tunnel/protocol/messages.js';
import { printable, printableJson } from '../remote/printable.js';

/** What `listen` says of itself whenever it has connected. */
export interface ListenState {
  readonly backend: string;
  readonly server: string;
  /** The `--to` URLs by service, without passwords. */
  readonly to: Readonly<Record<string, string>>;
  /** Where the app sends its API calls. */
  readonly url: string;
}

export type Print = (event: ListenEvent) => void;

export function createJsonPrinter(state: ListenState): Print {
  return (event) => {
    console.log(printableJson({ time: new Date().toISOString(), ...event, ...(event.type === 'connected' && state) }));
  };
}

export function createTextPrinter(state: ListenState): Print {
  let hasConnected = false;
  return (event) => {
    const time = new Date().toTimeString().slice(0, 8);
    const isFirstConnection = event.type === 'connected' && !hasConnected;
    const lines = [
      `${time}  ${describe(event, state)}`,
      ...(isFirstConnection ? introduce(state, event.services) : []),
    ];
    if (isFirstConnection) hasConnected = true;
    // Event names and identifiers come from outside, and must not drive the terminal.
    console.log(lines.map(printable).join('\n'));
  };
}

function describe(event: ListenEvent, { backend, server }: ListenState): string {
  switch (event.type) {
    case 'connected':
      return `Connected to ${server} as ${backend}.`;
    case 'disconnected':
      return `Offline. ${event.cause} Reconnecting...`;
    case 'webhook':
      return describeWebhook(event);
    case 'learned':
      return `${event.service}  learned ${event.identifier}`;
    case 'conflict':
      return `${event.service}  not learned: ${event.identifier} belongs to another backend`;
    case 'app_up':
      return `The app at ${event.url} is back.`;
  }
}

function describeWebhook({ service, event, method, path, attempt = 1, status, error, ms }: WebhookEvent): string {
  const what = event?.type ?? `${method} ${path}`;
  const retry = attempt > 1 ? `(attempt ${attempt})` : undefined;
  return [service, what, event?.id, status ?? 'failed', `${ms} ms`, retry, error].filter(Boolean).join('  ');
}

function introduce({ to, url }: ListenState, services: readonly string[]): string[] {
  const targets = Object.entries(to).map(([service, target]) => {
    if (service === ANY_SERVICE) return `Webhooks go to ${target}`;
    if (services.includes(service)) return `Webhooks of ${service} go to ${target}`;
    return `Warning: --to names ${service}, but the server has no such service. ${suggest(service, services)}`;
  });
  return [...targets, `API calls go through ${url}/s/SERVICE/`].map((line) => `          ${line}`);
}
