// The usual case libraries drop combining marks, which many scripts spell with.
const isUpper = (character = "") => character !== character.toLowerCase();
const isLower = (character = "") => character !== character.toUpperCase();

/** `HTTPClient` gives HTTP and Client; `S3Client` gives S3 and Client; `UserIDs` gives User and IDs. */
function words(name: string): string[] {
  const characters = [...name];
  const found: string[] = [];
  let word = "";
  characters.forEach((character, index) => {
    const next = characters[index + 1];
    const endsAcronym = isLower(next) && !(next === "s" && !isLower(characters[index + 2]));
    if (word && isUpper(character) && (!isUpper(characters[index - 1]) || endsAcronym)) {
      found.push(word);
      word = "";
    }
    word += character;
  });
  return [...found, word];
}

export function capitalized(word: string): string {
  const [first = ""] = word;
  return first.toUpperCase() + word.slice(first.length);
}

export function kebabCase(name: string): string {
  return words(name).join("-").toLowerCase();
}

export function constantCase(name: string): string {
  return words(name).join("_").toUpperCase();
}

export function camelCase(name: string): string {
  const [first = "", ...rest] = words(name);
  return first.toLowerCase() + rest.join("");
}

/** Hands out names that differ from each other and from `taken`: `send`, then `send2`. */
export function uniqueNames(taken: Iterable<string> = []): (wanted: string) => string {
  const used = new Set(taken);
  return (wanted) => {
    let name = wanted;
    for (let count = 2; used.has(name); count++) name = `${wanted}${count}`;
    used.add(name);
    return name;
  };
}

/** One spelling for `dryRun`, `dry-run`, `--dry-run`, `DRY_RUN` and ` Dry Run `. */
export function loose(word: string): string {
  return word.toLowerCase().replace(/[\s_:-]/g, "");
}

/** The first character that no identifier may hold there, in any of the languages. */
export function strayCharacter(name: string): string | undefined {
  const stray = String.raw`^[^\p{L}\d_]|[^\p{L}\p{Mn}\p{Mc}\p{Nd}_]|\P{ID_Continue}`;
  // Unicode's tables take a while to build.
  return /\W/.test(name) ? new RegExp(stray, "u").exec(name)?.[0] : undefined;
}
