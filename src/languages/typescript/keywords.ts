/** The words that cannot name a variable or a type in a module. */
export const KEYWORDS: ReadonlySet<string> = new Set(
  `any arguments await bigint boolean break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let never new null number
  object package private protected public return static string super switch symbol this throw true try typeof
  undefined unknown var void while with yield`.split(/\s+/),
);
