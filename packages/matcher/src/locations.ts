import { cleanText, wireBytes } from './decode/charset.js';
import { percentDecode } from './decode/percent.js';
import { MatcherSyntaxError } from './errors.js';
import type { Identifiers } from './identifiers.js';
import type { Message } from './message.js';
import { parseJsonPath } from './syntax/json-path.js';
import { quote, unescapeText } from './syntax/text.js';
import { parseXmlPath } from './syntax/xml-path.js';
import { readXml } from './xml.js';

export type Side = 'req' | 'res';

export interface Location {
  readonly needsBody: boolean;
  read(message: Message, identifiers: Identifiers): void;
}

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

export function parseLocation(side: Side, name: string, path: string): Location {
  const required = (example: string): string => {
    if (path === '') throw new MatcherSyntaxError(`${name} has no path: add one, as in ${side}:${name}:${example}`);
    return path;
  };
  if (side === 'res' && (name === 'query' || name === 'path')) {
    throw new MatcherSyntaxError(`a response has no ${name}: use req:${name}`);
  }

  switch (name) {
    case 'form':
      return formLocation(side, unescapeText(required('To')));
    case 'json':
      return jsonLocation(required('data.id'));
    case 'header':
      return headerLocation(unescapeText(required('X-Account-Id')));
    case 'query':
      return queryLocation(unescapeText(required('account')));
    case 'path':
      return pathLocation(required('1'));
    case 'xml':
      return xmlLocation(required('order.id'));
    case 'body':
      return bodyLocation(path);
    default:
      throw new MatcherSyntaxError(`unknown location ${quote(name)}: use form, json, header, query, path, xml or body`);
  }
}

function formLocation(side: Side, name: string): Location {
  const query = queryLocation(name);
  return {
    needsBody: true,
    read(message, identifiers) {
      if (side === 'req' && message.body.isEmpty) return query.read(message, identifiers);
      if (message.body.format === 'unknown') return identifiers.fail('format');
      for (const value of message.body.fieldValues(name)) identifiers.addBytes(value);
    },
  };
}

function jsonLocation(text: string): Location {
  const path = parseJsonPath(text);
  const [field, ...pathInField] = path;
  return {
    needsBody: true,
    read({ body }, identifiers) {
      const { format } = body;
      if (format === 'unknown') return identifiers.fail('format');
      if (format === 'json') return body.json.read(path, identifiers);
      if (format !== 'form' || field?.kind !== 'key') return;

      if (pathInField.length > 0) return body.jsonInField(field.name)?.read(pathInField, identifiers);
      const [value] = body.fieldValues(field.name);
      if (value !== undefined) identifiers.addBytes(value);
    },
  };
}

function headerLocation(name: string): Location {
  if (!HEADER_NAME.test(name)) {
    throw new MatcherSyntaxError(`${quote(name)} is not a header name: give the name alone, as in X-Account-Id`);
  }
  return {
    needsBody: false,
    read(message, identifiers) {
      for (const value of message.headerValues(name)) identifiers.add(cleanText(wireBytes(value)));
    },
  };
}

function queryLocation(name: string): Location {
  return {
    needsBody: false,
    read(message, identifiers) {
      for (const value of message.queryValues(name)) identifiers.add(value);
    },
  };
}

function pathLocation(number: string): Location {
  if (!/^[1-9]\d*$/.test(number)) {
    throw new MatcherSyntaxError(`${quote(number)} is not a segment number: count from 1, as in req:path:1`);
  }
  return {
    needsBody: false,
    read(message, identifiers) {
      // Split before decoding, so that %2F stays within its segment.
      const segment = message.path.split('/')[Number(number)];
      if (segment !== undefined) identifiers.add(cleanText(percentDecode(wireBytes(segment), 'path')));
    },
  };
}

function xmlLocation(text: string): Location {
  const path = parseXmlPath(text);
  return {
    needsBody: true,
    read({ body }, identifiers) {
      if (body.format === 'unknown') return identifiers.fail('format');
      if (body.format !== 'xml') return;
      const isWellFormed = readXml(body.utf8, path, identifiers);
      if (isWellFormed) return;
      identifiers.clear();
      identifiers.fail('malformed');
    },
  };
}

function bodyLocation(path: string): Location {
  if (path !== '') {
    throw new MatcherSyntaxError('body takes no path: cut the text with steps, as in req:body: | after:id=');
  }
  return {
    needsBody: true,
    read({ body }, identifiers) {
      const text = cleanText(body.utf8);
      if (text === undefined) identifiers.fail('charset');
      else if (body.isCut) identifiers.addStart(text);
      else identifiers.add(text);
    },
  };
}
