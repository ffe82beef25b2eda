// Between them, one language's specs use each of its templates. The clients in test/fixtures/release-2 call the result.

const JVM_CLIENT = { of: "ours.Client" };
const IO = { throws: ["java.io.IOException"] };
const GREETER = "src/main/java/ours/Greeter.java";

export const JAVA = [
  { variant: "eager", name: "Eager", ...JVM_CLIENT, ...IO, create: 'Client.open("eager")' },
  {
    variant: "lazy",
    name: "Db",
    ...JVM_CLIENT,
    ...IO,
    create: "Client.open(url)",
    params: ["url:String"],
    close: "end",
  },
  { variant: "lazy", name: "Locked", locking: "lock", guard: true, serializable: true, state: ["label:String"] },
  { variant: "holder", name: "Held", ...JVM_CLIENT, ...IO, create: '{ return Client.open(""); }' },
  { variant: "enum", name: "Single", ...IO, interface: true, methods: ["int size()"] },
  { variant: "configured", name: "Settings", ...IO, params: ["url:String"], close: true },
  { variant: "multiton", name: "Tenant", ...JVM_CLIENT, ...IO, create: "Client.open(key)", close: "end" },
  { variant: "scoped", name: "Session", ...JVM_CLIENT, create: 'new Client("scoped")' },
  { variant: "registry", name: "Services", interface: true },
  { variant: "factory", name: "Notifier", products: ["Email"], params: ["url:String"] },
  { variant: "di", name: "Polite", implements: GREETER, params: ["url:String"], close: true },
  { variant: "di", name: "Billing", ...JVM_CLIENT, framework: "spring", params: ["url:String"], close: "end" },
  { variant: "di", name: "Search", ...JVM_CLIENT, framework: "guice", params: ["url:String"] },
  { variant: "cluster", name: "Scheduler" },
  { variant: "cluster", name: "Sweeper", engine: "zookeeper", tests: false },
  { wrap: "src/main/java/ours/Rates.java", accessor: "in", only: ["of"] },
];

export const KOTLIN = [
  { variant: "eager", name: "Eager", serializable: true },
  { variant: "lazy", name: "Db", ...JVM_CLIENT, params: ["url:String"], close: "end" },
  { variant: "holder", name: "Held", interface: true, methods: ["fun size(): Int"] },
  { variant: "enum", name: "Single" },
  { variant: "async", name: "Pool", ...JVM_CLIENT, create: 'Client.open("async")', close: "end" },
  { variant: "configured", name: "Settings", params: ["url:String"], async: true, close: true },
  { variant: "multiton", name: "Tenant", close: true },
  { variant: "scoped", name: "Session" },
  { variant: "registry", name: "Services", interface: true },
  { variant: "factory", name: "Notifier", products: ["Email"], params: ["url:String"] },
  {
    variant: "di",
    name: "Mailer",
    methods: ["suspend fun send(to: String, copy: String? = null): Boolean", "fun count(box: String): Int"],
    close: true,
  },
  { variant: "di", name: "Billing", ...JVM_CLIENT, framework: "spring", params: ["url:String"], close: "end" },
  { variant: "di", name: "Search", ...JVM_CLIENT, framework: "guice", params: ["url:String"] },
  { variant: "cluster", name: "Scheduler" },
  { variant: "cluster", name: "Sweeper", engine: "zookeeper", tests: false },
];

/** For TypeScript and JavaScript alike. The user's own code is in `ours`. */
export function scriptSpecs(ours) {
  const client = { of: `./${ours}#Client` };
  return [
    { variant: "eager", name: "Eager", global: true, guard: true },
    { variant: "lazy", name: "Db", ...client, params: ["url:string"], close: "end", global: true },
    { variant: "holder", name: "Held", interface: true, methods: ["size(): number"], close: true },
    { variant: "async", name: "Pool", of: `./${ours}#connect`, create: 'await connect("async")', close: "end" },
    { variant: "configured", name: "Settings", params: ["url:string"], async: true, close: true },
    { variant: "multiton", name: "Tenant", ...client, create: "await connect(key)", async: true, close: "end" },
    { variant: "scoped", name: "Session", ...client, create: 'new Client("scoped")' },
    { variant: "registry", name: "Services", interface: true, global: true },
    { variant: "factory", name: "Notifier", products: ["Email"], params: ["url:string"] },
    {
      variant: "di",
      name: "Mailer",
      methods: ["send(to: string, copies: number): Promise<string>", "count(): number"],
      params: ["url:string"],
      close: true,
    },
    { variant: "di", name: "Feed", ...client, create: 'await connect("feed")', async: true, close: "end" },
    { variant: "cluster", name: "Scheduler" },
    { wrap: `${ours}#Rates`, accessor: "in", only: ["of"] },
  ];
}

/** They need decorators, which JavaScript lacks. */
export const CONTAINERS = [
  { variant: "di", name: "Billing", framework: "nest", close: true },
  { variant: "di", name: "Search", framework: "tsyringe", params: ["url:string"] },
];
