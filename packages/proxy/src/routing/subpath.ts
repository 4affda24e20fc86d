import type { Service } from '../config/schema/services.js';
import { HookmuxError } from '../errors/catalogue.js';

/** What goes on to the backend, of the path that follows a service's name. */
export function admitSubpath(service: Service, rest: string): string {
  if (service.subpaths) return rest;
  if (rest === '' || rest === '/') return '';
  throw new HookmuxError('not_found', `The service ${service.name} takes no subpath, since "subpaths" is off.`);
}
