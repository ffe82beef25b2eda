import type { Spec, Variant } from "../model/spec.js";
import { CLASS_OPTIONS, classFiles } from "./files.js";

const TOKEN_TYPES = { java: "long", kotlin: "Long", typescript: "bigint" };
const BUILT_EACH_TERM = "the instance is built anew in each term, from its fencing token alone";

const usesZooKeeper = ({ engine }: Spec) => engine === "zookeeper";

export const cluster: Variant = {
  id: "cluster",
  aliases: ["leader", "leader-election"],
  summary: "One instance among many machines, on PostgreSQL or ZooKeeper.",
  useWhen: "a job must run on only one of many machines",
  api: ["Name.start(connection)", "Name.current()", "Name.stop()"],
  guarantees: [
    "At most one process at a time gets an instance from current(), even after a pause or a hung query.",
    "Each term has a greater fencing token than the last, and its instance is closed when it ends.",
    "Errors are reported, and the election goes on.",
  ],
  limits: [
    "A leader that is paused may finish work that it had begun, so writes must carry the token.",
    "While the engine is out of reach, and for up to a lease after a crash, nobody leads.",
  ],
  options: ["engine", "global", ...CLASS_OPTIONS, "guard"],
  refuses: {
    close: "it always calls the instance's close() when a term ends",
    of: BUILT_EACH_TERM,
    create: BUILT_EACH_TERM,
    params: BUILT_EACH_TERM,
  },
  objection: (key, { guard }, language) =>
    key === "guard" && guard && language !== "typescript" ? "a new instance is built in each term" : undefined,
  implies: { close: true },
  reserved: {
    java: ["start", "startWith/1", "current/0", "stop/0", "fencingToken/0"],
    typescript: ["fencingToken"],
  },
  needs(spec) {
    const jvm = [usesZooKeeper(spec) ? "org.apache.curator:curator-recipes" : "org.postgresql:postgresql"];
    return { java: jvm, kotlin: jvm, typescript: ["pg", "@types/node"] };
  },
  files(spec) {
    const files = classFiles(spec);
    return files.toSpliced(
      files.findIndex(({ role }) => role === "test"),
      0,
      { id: "election", role: "source", name: `${spec.name}Election`, template: "cluster/election" },
      { id: "lease", role: "source", name: `${spec.name}Lease`, template: `cluster/${spec.engine ?? "postgres"}` },
    );
  },
  values: (spec) => ({
    elects: true,
    zookeeper: usesZooKeeper(spec),
    inputs: [
      {
        name: "fencingToken",
        type: TOKEN_TYPES[spec.language.family],
        getter: "fencingToken",
        overrides: Boolean(spec.interface),
      },
    ],
  }),
  usage(spec) {
    const { name, language } = spec;
    const [lead, connection] =
      language.family === "typescript" ? ["await ", "pool"] : ["", usesZooKeeper(spec) ? "curator" : "dataSource"];
    return [
      `${lead}${name}.start(${connection}) once, in every process`,
      `${name}.current() before each piece of work`,
      `${lead}${name}.stop() at the end`,
    ];
  },
};
