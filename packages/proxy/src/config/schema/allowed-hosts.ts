import { BlockList, isIP } from 'node:net';
import { z } from 'zod';

export const LOOPBACK: readonly string[] = ['localhost', '127.0.0.0/8', '::1'];

// A last label that is a number would make an IPv4 address of the name, so no URL could ever have it.
const HOST_NAME = /^(\*\.)?([a-z0-9_-]+\.)*(?!(\d+|0x[0-9a-f]*)$)[a-z0-9_-]+$/;

/** An entry of `allowedBackendHosts`. */
export const allowedHost = z
  .string()
  .transform((entry) => entry.toLowerCase())
  .refine(
    (entry) => HOST_NAME.test(entry) || parseRange(entry) !== undefined,
    'Write a host name, a wildcard such as *.example.com, an address, or a range such as 10.0.0.0/8, with no scheme or port.',
  );

/**
 * Whether a host, as a parsed URL has it, fits one of the entries. Names are never resolved, since the answer could
 * change after the check: a name fits only a name or a wildcard, and an address only an address or a range.
 */
export function isAllowedHost(entries: readonly string[], hostname: string): boolean {
  const host = hostname.toLowerCase().replace(/^\[(.*)\]$/, '$1');
  if (isIP(host)) return entries.some((entry) => parseRange(entry)?.check(host, familyOf(host)));
  const name = host.replace(/\.$/, '');
  if (name.includes('*') || !HOST_NAME.test(name)) return false;
  return entries.some((entry) => (entry.startsWith('*.') ? name.endsWith(entry.slice(1)) : name === entry));
}

function parseRange(entry: string): BlockList | undefined {
  const [, address = '', bits] = /^([\da-f.:]+)(?:\/(\d{1,3}))?$/.exec(entry) ?? [];
  const width = familyOf(address) === 'ipv4' ? 32 : 128;
  if (!isIP(address) || Number(bits ?? width) > width) return undefined;
  const range = new BlockList();
  range.addSubnet(address, Number(bits ?? width), familyOf(address));
  return range;
}

function familyOf(address: string): 'ipv4' | 'ipv6' {
  return address.includes(':') ? 'ipv6' : 'ipv4';
}
