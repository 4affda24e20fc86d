import type { Config } from '../config/schema/config.js';
import { keepsBodies } from '../config/schema/history.js';
import type { Service } from '../config/schema/services.js';
import type { Provider } from '../providers/provider.js';
import type { MessageReader } from '../routing/message-reader.js';

/** Whether anything reads a webhook's body, or may have to send it more than once. If not, the body is streamed. */
export function needsBody(
  config: Config,
  service: Service,
  provider: Provider | undefined,
  messageReader: MessageReader,
): boolean {
  const { split, delivery, unmatched, mirror, dedupe } = service;
  if (messageReader.bodyMatchersOf(service).length > 0 || provider?.needsBody || split) return true;
  if (keepsBodies(config.history, service)) return true;
  return delivery !== 'relay' || unmatched.park !== undefined || mirror.length > 0 || dedupe !== undefined;
}
