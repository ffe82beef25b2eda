import type { Node } from "web-tree-sitter";
import { type Edit, withEdits } from "../../../text/edits.js";
import type { Analysers, JavaStyle, LineLimit } from "../project/style.js";
import { braceEdits, emptyBodyEdits } from "./braces.js";
import { cpdEdits } from "./cpd.js";
import { fieldGapEdits, publicFieldEdits } from "./fields.js";
import { finalEdits } from "./finals.js";
import { inlineTagEdits, missingCommentEdits, paragraphEdits, tagEdits } from "./javadoc.js";
import { withinLimit } from "./line-limit.js";
import { scaffoldEdits } from "./scaffolds.js";
import { sampleEdits, spotBugsEdits } from "./spotbugs.js";

/** What is known of one finished file. */
export interface FileFacts {
  analysers: Analysers;
  limit: LineLimit | undefined;
  /** The names that another generation would not have. */
  names: readonly string[];
  /** Set for a main file that SpotBugs reads. */
  mutableFields: ReadonlySet<string> | undefined;
}

type Pass = (root: Node, code: string) => Edit[];

/** Applies what the project's checks and habits ask of a finished file. Where none asks, no parser is loaded. */
export async function restyle(code: string, style: JavaStyle, file: FileFacts): Promise<string> {
  const { finals, nullable, comments, tags, braces, spacesEmptyBody, fieldExcuse } = style;
  const { analysers, limit, names, mutableFields } = file;
  const { cpd } = analysers;
  const edited = await afterPasses(code, [
    // These add code, so they come before those that lay code out.
    (analysers.errorProne || analysers.pmd) && ((root) => scaffoldEdits(root, analysers)),
    analysers.spotBugs && (mutableFields ? (root) => spotBugsEdits(root, mutableFields, style) : sampleEdits),
    analysers.checkstyle && fieldExcuse && ((root) => publicFieldEdits(root, fieldExcuse)),
    finals?.size ? (root) => finalEdits(root, finals, nullable?.isTypeUse ?? false) : undefined,
    // CPD counts every token that was added.
    cpd ? (root, text) => cpdEdits(root, text, names, cpd) : undefined,
    comments && ((root) => missingCommentEdits(root, comments)),
    tags && ((root) => tagEdits(root, tags)),
    style.marksParagraphs && paragraphEdits,
    style.spreadsInlineTags && inlineTagEdits,
    style.separatesFields && fieldGapEdits,
    spacesEmptyBody && ((root) => emptyBodyEdits(root, spacesEmptyBody)),
  ]);
  // Lines are broken with each brace at the end of one, and where a brace goes may depend on those breaks.
  return afterPasses(limit ? withinLimit(edited, limit) : edited, [
    braces && ((root, text) => braceEdits(root, text, braces)),
  ]);
}

/** Each pass sees what the one before it left. */
async function afterPasses(code: string, passes: (Pass | false | undefined)[]): Promise<string> {
  let text = code;
  for (const pass of passes) {
    if (!pass) continue;
    const parser = await (await import("../../jvm/grammar.js")).loadGrammar("java");
    parser.reset();
    const tree = parser.parse(text);
    try {
      if (tree) text = withEdits(text, pass(tree.rootNode, text));
    } finally {
      tree?.delete();
    }
  }
  return text;
}
