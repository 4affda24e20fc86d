import { z } from 'zod';
import { flag, lifetime, section, size } from './values.js';

export interface HistoryConfig {
  /** How long an entry is kept, in milliseconds. */
  readonly keep: number;
  /** The most memory that the whole history may take, in bytes. */
  readonly size: number;
  readonly bodies: boolean;
}

const SMALLEST_SIZE = 64 * 1024;

const settings = section({
  keep: lifetime.prefault('3d'),
  size: size.refine((bytes) => bytes >= SMALLEST_SIZE, 'Give 64kb or more, or write "history: off".').prefault('32mb'),
  bodies: flag.default(false),
});

const OFF_OR_SETTINGS = 'Write off, or a map with keep, size and bodies.';

/** YAML 1.1 tools such as Helm turn `off` into `false`, so both are read. */
const off = z
  .union([z.string(), z.boolean()])
  .refine((value) => /^(off|false)$/i.test(String(value)), OFF_OR_SETTINGS)
  .transform(() => undefined);

/** The top-level `history` key. It gives undefined for `off`. */
export const historySchema = z.union([settings, off]).prefault({});

/** A service's `history` key. */
export const serviceHistorySchema = section({ bodies: flag.optional() }).prefault({});

/** Whether the history keeps the requests of a service, which must then be read whole. */
export function keepsBodies(
  history: HistoryConfig | undefined,
  service: { readonly history: { readonly bodies?: boolean } },
): boolean {
  return history !== undefined && (service.history.bodies ?? history.bodies);
}
