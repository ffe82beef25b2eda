// Commands are put together for a POSIX shell, and rewritten in one place for Windows.

/** Quotes a word for a POSIX shell, where it needs it. */
export function shellWord(word: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** A line of such words, for the shell of the platform. On Windows that is cmd, and PowerShell as far as both agree. */
export function forThisShell(line: string, platform: string = process.platform): string {
  if (platform !== "win32") return line;
  let isProgram = true;
  return line.replace(/(?:'[^']*'|\\'|\S)+/g, (written) => {
    const word = written.replace(/'([^']*)'|\\(')/g, "$1$2");
    if (isProgram && /^\w+=/.test(word)) return `set ${cmdQuoted(word)} &&`;
    const shown = isProgram ? word.replaceAll("/", "\\") : word;
    isProgram = written === "&&";
    // PowerShell parts a flag at a dot, and any word at a comma.
    const isPlain = /^[\w+=:./\\#-][\w@+=:./\\#-]*$/.test(shown) && !/^(#|-[^-].*\.)/.test(shown);
    return isPlain || isProgram ? shown : cmdQuoted(shown);
  });
}

/** Inside quotes, cmd still expands `%name%`. A doubled quote keeps it from taking the rest for unquoted. */
function cmdQuoted(word: string): string {
  const escaped = word.replace(/(\\*)("|$)/g, (_, slashes: string, quote: string) => slashes + slashes + quote + quote);
  return `"${escaped.replace(/%(?=.*%)/g, '"^%"')}"`;
}

/**
 * The first value among a command's arguments that still has its single quotes, which cmd does not take for quotes.
 * It has by then parted the value at spaces, and dropped any double quotes in it, so it cannot be mended.
 */
export function singleQuotedIn(argv: readonly string[]): string | undefined {
  const line = argv.join("\0");
  return /(?<=^|\0|\0--[\w-]+=)'[^']*'(?=\0|$)/.exec(line)?.[0].replaceAll("\0", " ");
}
