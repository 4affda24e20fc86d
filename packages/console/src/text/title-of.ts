import { visible } from './format.js';

/** What a webhook is called in a list and in its panel. */
export function titleOf({ type, service }: { type?: string | null; service: string | null }): string {
  return type ? visible(type) : `${service ?? 'Unknown'} webhook`;
}
