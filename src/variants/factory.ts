import type { FileSpec } from "../model/layout.js";
import type { Spec, Variant } from "../model/spec.js";
import { constantCase, kebabCase } from "../text/case.js";
import { own } from "../text/marks.js";
import { CHECKS, initUsage, ownInterface } from "./files.js";

const PLAIN = "its products are plain classes that anyone may construct";

function productsOf({ name, products }: Spec) {
  return (products.length > 0 ? products : ["Default"]).map((product) => {
    const stem = product !== name && product.endsWith(name) ? product.slice(0, -name.length) : product;
    return { class: stem + name, key: kebabCase(stem), constant: constantCase(stem) };
  });
}

export const factory: Variant = {
  id: "factory",
  summary: "An interface, its implementations, and a factory that picks by key.",
  useWhen: "a key, such as a setting, picks the implementation",
  api: ["NameFactory.create(key)", "NameFactory.get(key)", "NameFactory.keys()", "--reflective: forClassName(name)"],
  guarantees: [
    "create() makes a new product; get() shares one per key, however many threads race.",
    "Keys are typed too: an enum, or a union of strings.",
    'An unknown key lists the known; "constructor" and "__proto__" are just unknown.',
    "forClassName() checks the subtype before initialising the class, and keeps one instance per class.",
  ],
  limits: [
    "A cycle among the products is not detected.",
    "forClassName() runs the named class's code: pass trusted names.",
  ],
  options: ["throws", "params", "global", "implements", "methods", "products", "reflective"],
  takenParams: ["state"],
  notByDefault: ["params"],
  refuses: { interface: "its name already is the interface's", guard: PLAIN, serializable: PLAIN },
  files(spec) {
    const name = `${spec.name}Factory`;
    const products = productsOf(spec).map(
      (product): FileSpec => ({
        id: "class",
        role: "source",
        name: product.class,
        product: product.key,
        template: "shared/implementation",
      }),
    );
    return [
      ...ownInterface(spec),
      { id: "factory", role: "source", name, template: "factory/factory", exports: { keyType: `${spec.name}Key` } },
      ...products,
      { id: "test", role: "test", name, template: "factory/test" },
      CHECKS,
    ];
  },
  values: (spec) => ({ products: productsOf(spec).map((product) => ({ ...product, class: own(product.class) })) }),
  usage: (spec) => [
    `${spec.params.length > 0 ? initUsage(`${spec.name}Factory`, spec) : ""}${spec.name}Factory.create("${productsOf(spec)[0]?.key}")`,
  ],
};
