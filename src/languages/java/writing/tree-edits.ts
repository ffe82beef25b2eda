import { withEdits } from "../../../text/edits.js";
import { loadGrammar } from "../../jvm/grammar.js";
import type { JavaStyle } from "../project/style.js";
import { suppressionEdits } from "./error-prone.js";
import { finalEdits } from "./finals.js";
import { missingCommentEdits, paragraphEdits } from "./javadoc.js";

/** Parses finished code, and makes the edits that the project's checks ask for. */
export async function withTreeEdits(code: string, style: JavaStyle): Promise<string> {
  const { finals, nullable, methodComments, marksParagraphs, hasErrorProne } = style;
  const parser = await loadGrammar("java");
  parser.reset();
  const tree = parser.parse(code);
  if (!tree) return code;
  try {
    const root = tree.rootNode;
    return withEdits(code, [
      ...(finals ? finalEdits(root, finals, nullable?.isTypeUse ?? false) : []),
      ...(methodComments ? missingCommentEdits(root, methodComments.exemptsAccessors) : []),
      ...(marksParagraphs ? paragraphEdits(root) : []),
      ...(hasErrorProne ? suppressionEdits(root) : []),
    ]);
  } finally {
    tree.delete();
  }
}
