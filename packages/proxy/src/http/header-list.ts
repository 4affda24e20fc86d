/** Alternating names and values, like `rawHeaders`. This form keeps order, case and repeats. */
export type HeaderList = readonly string[];

function isNamed(candidate: string | undefined, lowerName: string): boolean {
  return candidate?.length === lowerName.length && candidate.toLowerCase() === lowerName;
}

/** The header's value, with repeats joined by commas. */
export function getHeader(headers: HeaderList, lowerName: string): string | undefined {
  let found: string | undefined;
  for (let i = 0; i < headers.length; i += 2) {
    if (isNamed(headers[i], lowerName)) found = found === undefined ? headers[i + 1] : `${found}, ${headers[i + 1]}`;
  }
  return found;
}

export function filterHeaders(headers: HeaderList, keep: (lowerName: string) => boolean): string[] {
  const kept: string[] = [];
  for (let i = 0; i < headers.length; i += 2) {
    const name = headers[i] as string;
    if (keep(name.toLowerCase())) kept.push(name, headers[i + 1] as string);
  }
  return kept;
}

/** A copy in which each of `changes` replaces the headers of its name. */
export function setHeaders(headers: HeaderList, changes: HeaderList): string[] {
  return filterHeaders(headers, (name) => getHeader(changes, name) === undefined).concat(changes);
}

export function headerPairs(headers: HeaderList): [name: string, value: string][] {
  return Array.from({ length: headers.length / 2 }, (_, i) => [headers[2 * i] as string, headers[2 * i + 1] as string]);
}
