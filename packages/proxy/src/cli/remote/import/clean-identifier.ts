const INVISIBLE = /[\s\p{Cc}\p{Cf}]/u;

/** Removes the spaces, line endings and direction marks such as U+202A that copying leaves around a value. */
export function trimInvisible(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && INVISIBLE.test(text.charAt(start))) start++;
  while (end > start && INVISIBLE.test(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

/** Also removes what keeps a spreadsheet from taking text for a number or formula: `="007"` and `'+1303…`. */
export function cleanCell(cell: string): string {
  const text = trimInvisible(cell);
  const [, formula, apostrophe] = /^="(.*)"$|^'([-+=@\d][^']*)$/.exec(text) ?? [];
  return trimInvisible(formula ?? apostrophe ?? text);
}

// 1.30356E+10, 13,035,557,788 and 13035557788.00. Hexadecimal such as 12e45 has neither a point nor a sign.
const FORMATTED_NUMBER = /^[+-]?(\d([.,]\d+)?E[+-]\d+|\d[.,]\d+E\d+|\d{1,3}(,\d{3})+(\.\d+)?|\d+[.,]00?)$/i;

/** Returns a problem if a spreadsheet has rewritten the identifier as a number. The original cannot be recovered. */
export function formattedNumberProblem(identifier: string): string | undefined {
  if (!FORMATTED_NUMBER.test(identifier)) return undefined;
  return `A spreadsheet has turned this identifier into the number ${identifier}. Export it again, from a text column.`;
}

/** What is wrong with an identifier from CSV or a plain list, where a stray note or a damaged value looks like one. */
export function cellProblem(identifier: string): string | undefined {
  if (INVISIBLE.test(identifier)) {
    const shown = JSON.stringify(identifier.slice(0, 100));
    return `${shown} holds a space or an invisible character. If it is an identifier as it stands, give it as JSON Lines.`;
  }
  return formattedNumberProblem(identifier);
}
