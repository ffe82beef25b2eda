/** Whether a line, indented as in the templates, will be within the limit. */
export type Fits = (line: string) => boolean;

const COMMENT_LINE = /^( *(?:\*|\/\/) )( *)(\S.*)$/;
/** What must stay at the start of its line: a tag, HTML or an item of a list. */
const STARTS_PARAGRAPH = /^(?:[@<]|[-*] |\d+[.)] |TODO)/;
/** An inline tag stays whole. So does a word with what follows it, if that would mean more at the start of a line. */
const WORD = /(?:\{@[^{}]{1,40}\}|\S)+(?: +[@*]\S*)*/g;

/** Refills each comment from a line that is too long to the end of its paragraph. `isComment` tells whole-line ones. */
export function reflowComments(lines: readonly string[], isComment: (at: number) => boolean, fits: Fits): string[] {
  const result: string[] = [];
  let isPreformatted = false;
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] ?? "";
    if (isComment(at) && /<\/?pre>/.test(line)) isPreformatted = !line.includes("</pre>");
    if (fits(line) || !isComment(at) || isPreformatted) {
      result.push(line);
      continue;
    }
    const [, indent, opening, whole] = /^( *)(\/\*\*?) (.*) \*\/$/.exec(line) ?? [];
    if (whole !== undefined) {
      result.push(`${indent}${opening}`, ...filled(`${indent} * `, "", whole, fits), `${indent} */`);
      continue;
    }
    const [, prefix, hanging = "", first] = COMMENT_LINE.exec(line) ?? [];
    if (prefix === undefined || first === undefined) {
      result.push(line);
      continue;
    }
    let text = first;
    for (; isComment(at + 1); at++) {
      const [, nextPrefix, nextHanging, next = ""] = COMMENT_LINE.exec(lines[at + 1] ?? "") ?? [];
      const continues = nextHanging === hanging || (first.startsWith("@") && nextHanging);
      if (nextPrefix !== prefix || !continues || STARTS_PARAGRAPH.test(next)) break;
      text += ` ${next}`;
    }
    result.push(...filled(prefix, hanging, text, fits));
  }
  return result;
}

function filled(prefix: string, hanging: string, text: string, fits: Fits): string[] {
  const [first = "", ...words] = text.match(WORD) ?? [];
  const continued = prefix + (first.startsWith("@") ? "    " : hanging);
  const lines: string[] = [];
  let line = prefix + hanging + first;
  for (const word of words) {
    if (fits(`${line} ${word}`)) line += ` ${word}`;
    else {
      lines.push(line);
      line = continued + word;
    }
  }
  return [...lines, line];
}
