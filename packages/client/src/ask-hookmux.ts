import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { text } from 'node:stream/consumers';
import { HookmuxError, unreachable } from './errors.js';
import { pathAtHookmux, type Settings } from './settings.js';

interface Question {
  readonly path: string;
  /** With a body the request is a POST. */
  readonly body?: object;
  readonly timeout: number;
  /** Whether the process may exit without the answer. */
  readonly isBackground?: boolean;
}

/** Sends a request to hookmux itself, and returns its JSON. It avoids `fetch`, whose sockets keep a process alive. */
export async function askHookmux(settings: Settings, question: Question): Promise<Record<string, unknown>> {
  const { status, body } = await exchange(settings, question);
  const answer = parseObject(body);
  if (status === 200 && answer) return answer;
  const { error, message } = answer ?? {};
  if (typeof error === 'string' && typeof message === 'string') {
    throw new HookmuxError(error, `hookmux answered ${status} to ${question.path}: ${message}`);
  }
  throw notHookmux(settings, `${question.path} gave status ${status}`);
}

export function notHookmux({ url }: Settings, evidence: string): HookmuxError {
  return new HookmuxError('bad_answer', `${url.origin} does not answer as hookmux does: ${evidence}.`);
}

async function exchange(settings: Settings, question: Question): Promise<{ status: number; body: string }> {
  const { url, headers } = settings;
  const { path, body, timeout, isBackground } = question;
  const signal = AbortSignal.timeout(timeout);
  try {
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      const request = (url.protocol === 'https:' ? https : http).request(url, {
        method: body ? 'POST' : 'GET',
        path: pathAtHookmux(settings, path),
        headers: body ? { ...headers, 'Content-Type': 'application/json' } : headers,
        agent: false,
        signal,
      });
      if (isBackground) request.once('socket', (socket) => socket.unref());
      request.on('response', resolve).on('error', reject);
      // Node would encode the headers as it does a string body, which is as UTF-8.
      request.end(body && Buffer.from(JSON.stringify(body)));
    });
    return { status: response.statusCode ?? 0, body: await text(response) };
  } catch (error) {
    throw unreachable(url, signal.aborted ? signal.reason : error);
  }
}

function parseObject(json: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(json);
    return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}
