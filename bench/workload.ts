import { createHmac } from 'node:crypto';

export const HOT_IDENTIFIERS = 10_000;
export const ALL_IDENTIFIERS = 1_000_000;
export const SECRET = 'whsec_benchmark';

/** load.lua replaces this in a body with the number of a mapping, which goes round the mappings in turn. */
export const MAPPING = '%MAPPING%';
/** load.lua replaces this with a number that no earlier request had. */
export const SERIAL = '%SERIAL%';

/** With a prefix, this is as long as one of Stripe's identifiers. load.lua writes numbers in the same way. */
export function digits(number: number): string {
  return String(number).padStart(24, '0');
}

export function mappingOf(index: number, prefix = 'pi_'): [identifier: string, backend: string] {
  return [prefix + digits(index), index % 2 === 0 ? 'production' : 'staging'];
}

/** The body of the request with this serial number. */
export function bodyOf(template: string, serial: number, mappings: number): string {
  return template.replaceAll(MAPPING, digits(serial % mappings)).replaceAll(SERIAL, digits(serial));
}

/** An indented event of about this size, with `data.object.id` before or after its line items. */
export function eventTemplate(kilobytes: number, position: 'start' | 'end'): string {
  const lines: object[] = [];
  const id = `pi_${MAPPING}`;
  const render = (): string => {
    const object = position === 'start' ? { id, lines } : { lines, id };
    const envelope = { id: `evt_${SERIAL}`, object: 'event', created: 1_700_000_000, livemode: false };
    return JSON.stringify({ ...envelope, type: 'invoice.paid', data: { object } }, null, 2);
  };
  while (render().length < kilobytes * 1000) {
    lines.push({
      id: `il_${digits(lines.length)}`,
      amount: 1999,
      currency: 'usd',
      description: '1 x Team plan (at $19.99 / month)',
      metadata: {},
      proration: false,
    });
  }
  return render();
}

/** A Stripe-Signature for each of `count` requests, one a line. */
export function signatures(template: string, firstSerial: number, count: number): string {
  const time = Math.floor(Date.now() / 1000);
  return Array.from({ length: count }, (_, index) => {
    const body = bodyOf(template, firstSerial + index, HOT_IDENTIFIERS);
    return `t=${time},v1=${createHmac('sha256', SECRET).update(`${time}.${body}`).digest('hex')}\n`;
  }).join('');
}
