import type { Condition } from '../config/schema/route-condition.js';
import { subdomainOf } from './hosts.js';
import { decodePath, hasPrefix, lenientPath } from './paths.js';

/** What a condition looks at. */
export interface ConditionInput {
  /** The host name, without the port. */
  readonly hostname: string;
  readonly method: string;
  readonly path: string;
}

export interface ConditionResult {
  /** Whether the path fits as it was written. If not, it fits only as some lenient server would read it. */
  readonly isExact: boolean;
  /** Whether the path fits as a lenient server reads it. `/admin;.css` does not end in `.css` there. */
  readonly isLenient: boolean;
  readonly subdomain: string;
}

export type CompiledCondition = (input: ConditionInput) => ConditionResult | undefined;

export function compileCondition({ host, pathPrefix, pathSuffix, methods }: Condition): CompiledCondition {
  const prefixes = pathPrefix?.map((exact) => ({ exact, lenient: lenientPath(decodePath(exact)) }));
  // The x keeps a suffix that starts within a segment from being read as a whole one.
  const suffixes = pathSuffix?.map((exact) => ({ exact, lenient: lenientPath(decodePath(`x${exact}`)).slice(2) }));

  return ({ hostname, method, path }) => {
    // Servers answer HEAD with the handler for GET.
    if (methods && !methods.includes(method) && !(method === 'HEAD' && methods.includes('GET'))) return undefined;
    const subdomain = host ? host.map((pattern) => subdomainOf(pattern, hostname)).find((is) => is !== undefined) : '';
    if (subdomain === undefined) return undefined;
    if (!prefixes && !suffixes) return { isExact: true, isLenient: true, subdomain };

    const decoded = decodePath(path);
    const read = lenientPath(decoded);
    const starts = prefixes?.filter(({ lenient }) => hasPrefix(read, lenient));
    const ends = suffixes?.filter(({ lenient }) => endsSegment(read, lenient) || endsSegment(decoded, lenient));
    if (starts?.length === 0 || ends?.length === 0) return undefined;
    const isExact =
      (starts?.some(({ exact }) => hasPrefix(path, exact)) ?? true) &&
      (ends?.some(({ exact }) => path.endsWith(exact)) ?? true);
    return { isExact, isLenient: ends?.some(({ lenient }) => read.endsWith(lenient)) ?? true, subdomain };
  };
}

/** PHP and similar servers run /index.php for /index.php/anything. */
function endsSegment(path: string, suffix: string): boolean {
  return `${path}/`.replace(/[\\;?#\0]/g, '/').includes(`${suffix}/`);
}
