export interface Token {
  readonly kind: 'key' | 'string' | 'number' | 'literal' | 'punctuation' | 'plain';
  readonly text: string;
}

export interface Line {
  readonly depth: number;
  readonly tokens: Token[];
}
