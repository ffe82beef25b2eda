import type { Variant } from "../model/spec.js";
import { CLASS_OPTIONS, classFiles } from "./files.js";

const ARBITRARY = "it holds factories and instances of any type";

export const registry: Variant = {
  id: "registry",
  summary: "Many services, each built once and looked up by type.",
  useWhen: "many services depend on each other and close together",
  api: [
    "Name.getInstance()",
    "Name.create()",
    "register",
    "get",
    "has",
    "close",
    "TypeScript, JavaScript: Name.token<T>(id)",
  ],
  guarantees: [
    "One lazily built instance per key, with no cast at the call site; a failure is retried.",
    "Factories may get other entries. A cycle is an error that shows its path, across threads too.",
    "A duplicate key, a null result and an unknown key (listing the known) are errors.",
    "close() closes what was built, newest first, even if one throws.",
    "Reading a built entry takes no lock.",
  ],
  limits: [
    "A closed registry stays closed.",
    "Java, Kotlin: a factory that waits for another thread which asks for the same entry deadlocks.",
    "TypeScript, JavaScript: a factory's promise is kept even if it rejects, and a cycle through one is not detected.",
    "TypeScript, JavaScript: with --global, a token is the same key in every copy of the module, and a class is not.",
  ],
  options: ["throws", "global", ...CLASS_OPTIONS],
  refuses: {
    of: ARBITRARY,
    close: "it has close() already",
    guard: "create() makes further registries on purpose",
    serializable: ARBITRARY,
    state: ARBITRARY,
  },
  reserved: {
    java: "getInstance/0 create/0 register/2 register/3 get/1 get/2 has/1 has/2 close/0 add/3 build/2 track/1 closeAll/1 keyOf/2 requireOpen/0 unknown/1".split(
      " ",
    ),
    kotlin: "getInstance/0 create/0 register get has close/0 build/2 track/1 checkOpen/0".split(" "),
    typescript: [
      "register",
      "get",
      "has",
      "close",
      "factories",
      "instances",
      "building",
      "closed",
      "closing",
      "closeAll",
      "build",
      "requireOpen",
    ],
  },
  files(spec) {
    const files = classFiles(spec, "registry/interface");
    const keyHome = spec.interface ? "interface" : "class";
    return files.map((file) => (file.id === keyHome ? { ...file, exports: { keyType: `${spec.name}Key` } } : file));
  },
  usage: ({ name, language }) => {
    const [register, get] = {
      java: ["register(Foo.class, Foo::new)", "get(Foo.class)"],
      kotlin: ["register { Foo() }", "get<Foo>()"],
      typescript: ["register(Foo, () => new Foo())", "get(Foo)"],
    }[language.family];
    return [`${name}.getInstance().${register}`, `${name}.getInstance().${get}`];
  },
};
