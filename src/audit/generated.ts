const MARKED =
  /@generated\b|^\s*@(javax?\.[\w.]+\.)?Generated\b|\bDO NOT EDIT\b|^\W*(this (file|code|class) (is|was|has been) |code )?(auto(matically)?[- ]?|mechanically )?generated (by|from|code|file)\b/im;
/** No person writes a line this long. */
const MINIFIED = /^.{5000}/m;

/** Whether the start of a file's text shows that a tool wrote it. */
export function isGenerated(text: string, isScript: boolean): boolean {
  const head = text.slice(0, 6000);
  return MARKED.test(headerOf(head)) || (isScript && MINIFIED.test(head));
}

/** What stands before the first declaration's body. Further down, such words are about something else. */
function headerOf(text: string): string {
  const declaration = text.search(
    /^(export |public |final |abstract |internal )*(class|interface|enum|object|function|const|let|var|fun)\b/m,
  );
  return text.slice(0, declaration < 0 ? 1000 : declaration).replace(/\/\*\*[^/]{400}[\s\S]*?\*\//g, "");
}
