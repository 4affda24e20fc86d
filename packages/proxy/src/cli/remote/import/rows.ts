/** A line of an import file, in whatever format. */
export type Row =
  /** The fields of a mapping, not yet checked. */
  | { readonly line: number; readonly fields: unknown }
  | { readonly line: number; readonly problem: string }
  /** A row of a table whose identifier cell is empty, such as a guest's payment. */
  | { readonly line: number; readonly hasNoIdentifier: true };

/** A legacy code page is not guessed, since a wrong guess would change the identifier. */
export const NOT_UTF8 = 'This is not valid UTF-8. Save the file as UTF-8.';
