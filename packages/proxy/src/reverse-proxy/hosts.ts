export interface Host {
  /** The host name in lower case, without a dot at the end. */
  readonly name: string;
  readonly port: number | undefined;
}

const HOST = /^(?:([\w-]+(?:\.[\w-]+)*)\.?|(\[[\da-f:.]+\]))(?::(\d{0,5}))?$/;

/**
 * Parses a Host. Returns undefined for anything but a name or address and a port, so that the result is safe in a URL.
 */
export function parseHost(text: string): Host | undefined {
  const [, name, address, port] = HOST.exec(text.toLowerCase()) ?? [];
  const either = name ?? address;
  return either === undefined ? undefined : { name: either, port: port ? Number(port) : undefined };
}

/** What the pattern's `*` stands for, which is empty if it has none. Undefined if the name does not fit. */
export function subdomainOf(pattern: string, name: string): string | undefined {
  if (!pattern.startsWith('*.')) return pattern === name ? '' : undefined;
  return name.endsWith(pattern.slice(1)) ? name.slice(0, 1 - pattern.length) : undefined;
}

/** The URL that a Host stands for, if the list allows it. An entry without a port allows only the scheme's own. */
export function allowedUrl(allowed: readonly string[], scheme: 'http' | 'https', text: string): string | undefined {
  const host = parseHost(text);
  if (!host) return undefined;
  const usual = scheme === 'https' ? 443 : 80;
  const port = host.port ?? usual;
  const isAllowed = allowed.some((entry) => {
    const [, pattern = '', allowedPort = usual] = /^(.*?)(?::(\d+))?$/.exec(entry) ?? [];
    return Number(allowedPort) === port && subdomainOf(pattern, host.name) !== undefined;
  });
  return isAllowed ? `${scheme}://${host.name}:${port}` : undefined;
}
