import { gzipSync } from 'node:zlib';

/** A kind of body, and the matcher that finds the identifier `found` at its very end. */
export interface Format {
  readonly matcher: string;
  readonly headers: readonly string[];
  /** The filler is repeated between the two ends. */
  readonly parts: readonly [start: string, filler: string, end: string];
}

const type = (value: string): string[] => ['Content-Type', value];
const part = (name: string, value: string): string =>
  `--cut\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}\r\n`;
const FORM = type('application/x-www-form-urlencoded');
const JSON_PARTS = [
  '{"lines":[',
  '{"amount":1999,"text":"1 x Team plan","tags":[null,true]},',
  '{}],"id":"found"}',
] as const;

export const FORMATS = {
  JSON: { matcher: 'req:json:id', headers: type('application/json'), parts: JSON_PARTS },
  'JSON, gzip': { matcher: 'req:json:id', headers: ['Content-Encoding', 'gzip'], parts: JSON_PARTS },
  form: { matcher: 'req:form:id', headers: FORM, parts: ['', 'text=1+x+Team%20plan&', 'id=found'] },
  'JSON in a form': {
    matcher: 'req:json:payload.id',
    headers: FORM,
    parts: [
      `payload=${encodeURIComponent(JSON_PARTS[0])}`,
      encodeURIComponent(JSON_PARTS[1]),
      encodeURIComponent(JSON_PARTS[2]),
    ],
  },
  multipart: {
    matcher: 'req:form:id',
    headers: type('multipart/form-data; boundary=cut'),
    parts: ['', part('text', 'x'.repeat(4000)), `${part('id', 'found')}--cut--\r\n`],
  },
  XML: {
    matcher: 'req:xml:event.id',
    headers: type('text/xml'),
    parts: ['<event>', '<line amount="1999">1 x Team plan</line>', '<id>found</id></event>'],
  },
  text: { matcher: 'req:body: | after:id=', headers: type('text/plain'), parts: ['', 'A line of text.\n', 'id=found'] },
} as const satisfies Record<string, Format>;

export function createBody({ headers, parts: [start, filler, end] }: Format, megabytes: number): Buffer {
  const plain = Buffer.from(start + filler.repeat((megabytes * 1e6) / filler.length) + end);
  return headers.includes('gzip') ? gzipSync(plain) : plain;
}
