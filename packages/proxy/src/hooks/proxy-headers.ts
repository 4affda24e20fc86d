import { validateHeaderName, validateHeaderValue } from 'node:http';
import { filterHeaders, getHeader, type HeaderList, headerPairs, setHeaders } from '../http/header-list.js';

type Values = string | number | readonly string[];

/** Headers for hooks to change. Unlike the Fetch API's, they keep their order, case and repeats. */
export class ProxyHeaders implements Iterable<[name: string, value: string]> {
  #list: HeaderList;

  constructor(list: HeaderList = []) {
    this.#list = list;
  }

  /** Alternating names and values, like Node's `rawHeaders`. */
  get raw(): HeaderList {
    return this.#list;
  }

  /** Returns a header's value, with repeats joined by commas. */
  get(name: string): string | undefined {
    return getHeader(this.#list, name.toLowerCase());
  }

  /** Returns each of a header's values separately, as `Set-Cookie` needs. */
  getAll(name: string): string[] {
    return headerPairs(filterHeaders(this.#list, (other) => other === name.toLowerCase())).map(([, value]) => value);
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  set(name: string, value: Values): void {
    const lines = toLines(name, value);
    if (lines.length === 0) this.delete(name);
    else this.#list = setHeaders(this.#list, lines);
  }

  append(name: string, value: Values): void {
    this.#list = [...this.#list, ...toLines(name, value)];
  }

  delete(...names: string[]): void {
    const gone = names.map((name) => name.toLowerCase());
    this.#list = filterHeaders(this.#list, (name) => !gone.includes(name));
  }

  [Symbol.iterator](): Iterator<[name: string, value: string]> {
    return headerPairs(this.#list).values();
  }
}

function toLines(name: string, values: Values): string[] {
  validateHeaderName(name);
  return [values].flat().flatMap((value) => {
    validateHeaderValue(name, value as string);
    return [name, String(value)];
  });
}
