import { isUtf8 } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';
import { SaxesParser } from 'saxes';
import { LimitError } from './errors.js';
import type { ValueSink } from './json/document.js';
import { skipSpace } from './json/scan.js';
import { checkNesting } from './limits.js';
import type { XmlPath } from './syntax/xml-path.js';

const CHUNK_SIZE = 64 * 1024;
// saxes holds all of a tag's attributes at once, at many times their size in the body.
const MAX_ATTRIBUTES = 10_000;

class MalformedXml extends Error {}

/**
 * Gives the sink the value of each element or attribute at `path`, and returns whether the document was well-formed.
 * saxes never expands an entity that a document defines: using one is an error.
 */
export function readXml(bytes: Buffer, path: XmlPath, sink: ValueSink): boolean {
  const isClean = isUtf8(bytes);
  const parser = createParser(path, (value) => {
    if (isClean || !value.includes('\uFFFD')) sink.add(value);
    else sink.fail('charset');
  });
  const decoder = new StringDecoder();
  try {
    for (let at = skipSpace(bytes, 0); at < bytes.length; at += CHUNK_SIZE) {
      parser.write(decoder.write(bytes.subarray(at, at + CHUNK_SIZE)));
    }
    parser.write(decoder.end()).close();
    return true;
  } catch (error) {
    if (error instanceof MalformedXml) return false;
    throw error;
  }
}

function createParser({ elements, attribute }: XmlPath, emit: (value: string) => void): SaxesParser {
  const parser = new SaxesParser();
  let depth = 0;
  /** How many of the open elements, from the root, follow the path. */
  let matched = 0;
  let attributeCount = 0;
  /** Defined within a wanted element, until it proves to have children. */
  let text: string | undefined;

  const addText = (more: string): void => {
    if (text !== undefined) text += more;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('attribute', () => {
    attributeCount += 1;
    if (attributeCount > MAX_ATTRIBUTES) {
      throw new LimitError(`an XML element has more than ${MAX_ATTRIBUTES} attributes`);
    }
  });
  parser.on('opentag', (tag) => {
    if (matched === depth && tag.name === elements[depth]) matched++;
    depth += 1;
    checkNesting(depth);
    attributeCount = 0;
    const isWanted = matched === depth && depth === elements.length;
    text = isWanted && attribute === undefined ? '' : undefined;
    if (isWanted && attribute !== undefined) emit(tag.attributes[attribute] ?? '');
  });
  parser.on('closetag', () => {
    if (text !== undefined) emit(text.trim());
    text = undefined;
    depth -= 1;
    matched = Math.min(matched, depth);
  });
  parser.on('error', () => {
    throw new MalformedXml();
  });
  return parser;
}
