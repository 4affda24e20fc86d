import { HookmuxError } from '../errors/catalogue.js';

/** What a tunnel's transport rejects with when the laptop is not connected or its app is not running. */
export class BackendOffline extends HookmuxError {
  constructor(cause: unknown) {
    super('backend_unreachable', 'The backend is offline.', { cause });
  }
}
