import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { type ConnectionOptions, createSecureContext, type SecureVersion } from 'node:tls';
import { z } from 'zod';
import { BadValue, type Context, flag, reading, section, text } from './values.js';

/** How to speak TLS to a server. `ca`, `cert` and `key` hold PEM text. */
export interface Tls {
  readonly verify?: boolean;
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
  readonly minVersion?: SecureVersion;
  readonly maxVersion?: SecureVersion;
  readonly servername?: string;
}

export function connectionOptions({ verify = true, ...rest }: Tls = {}): ConnectionOptions {
  return { ...rest, rejectUnauthorized: verify };
}

function pem({ directory }: Pick<Context, 'directory'>): z.ZodType<string, string> {
  return text.transform(
    reading((value) => {
      const content = value.includes('-----BEGIN') ? value : readPemFile(resolve(directory, value));
      if (!content.includes('-----BEGIN')) throw new BadValue('This file is not in PEM format.');
      return content;
    }),
  );
}

function readPemFile(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch (error) {
    // The name stays out: it may be a key that was pasted without its first line.
    const { code } = error as NodeJS.ErrnoException;
    throw new BadValue(`This file cannot be read (${code}). Give PEM text, or a path from the config's folder.`);
  }
}

function usable<Options extends Tls>(tls: Options): Options {
  if ((tls.cert === undefined) !== (tls.key === undefined)) throw new BadValue('Give both cert and key, or neither.');
  try {
    createSecureContext(tls);
  } catch (error) {
    throw new BadValue(`These TLS settings cannot be used: ${(error as Error).message}.`);
  }
  return tls;
}

export function clientTls(context: Pick<Context, 'directory'>) {
  const version = z.enum(['TLSv1', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3']);
  return section({
    verify: flag.optional(),
    ca: pem(context).optional(),
    cert: pem(context).optional(),
    key: pem(context).optional(),
    minVersion: version.optional(),
    maxVersion: version.optional(),
    servername: text.optional(),
  }).transform(reading(usable)) satisfies z.ZodType<Tls>;
}

export function serverTls(context: Context) {
  return section({ cert: pem(context), key: pem(context) }).transform(reading(usable)) satisfies z.ZodType<{
    cert: string;
    key: string;
  }>;
}
