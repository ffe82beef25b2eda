export type SetFlag = (flag: string) => void;

/**
 * Node 20 optimises too eagerly for some of our work. On a later Node, whose flags differ, this gives nothing.
 * Put each flag back, since saved bytecode fits only the usual ones.
 */
export async function flagSetterOnNode20(): Promise<SetFlag | undefined> {
  return process.versions.node.startsWith("20.") ? (await import("node:v8")).setFlagsFromString : undefined;
}
