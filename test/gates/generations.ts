// What every gate generates, as specs. Each name is used once in a language.

const java = ["boolean send(String to) throws java.io.IOException", "void flush()"];
const kotlin = ["suspend fun send(to: String, retries: Int = 0): Boolean", "fun flush()"];
const typescript = ["send(to: string, retries: number): Promise<boolean>", "flush(): void"];

const inBoth = (methods, string) => [
  { variant: "eager", name: "Palette" },
  { variant: "lazy", name: "Glossary" },
  { variant: "lazy", name: "Courier", interface: true, methods, guard: true },
  { variant: "holder", name: "Ledger" },
  { variant: "configured", name: "Tuning", params: [`url:${string}`] },
  { variant: "multiton", name: "Channel" },
  { variant: "scoped", name: "Visit" },
  { variant: "registry", name: "Services" },
  { variant: "factory", name: "Notifier", products: ["Email", "Sms"] },
  { variant: "factory", name: "Exporter", products: ["Csv"], methods },
  { variant: "di", name: "Clock" },
  { variant: "di", name: "Mailer", methods },
  { variant: "cluster", name: "Sweeper" },
  { variant: "configured", name: "Quota", plain: true, close: true, params: [`url:${string}`] },
];

export const GENERATIONS = {
  java: [
    ...inBoth(java, "String"),
    { variant: "enum", name: "Ticker" },
    { variant: "lazy", name: "Timers", plain: true, of: "java.util.Timer", close: "cancel" },
    { variant: "lazy", name: "Tally", locking: "lock", serializable: true, state: ["count:long"] },
    { variant: "eager", name: "Tariff", serializable: true, state: ["codes:List<String>"] },
    { variant: "eager", name: "Motto", serializable: true, guard: true },
    { variant: "eager", name: "Defaults", of: "java.util.Properties", throws: ["Exception"] },
    { variant: "configured", name: "Script", of: "java.io.StringReader", params: ["text:String"], close: true },
    { variant: "multiton", name: "Tenant", close: true, throws: ["IOException"], guard: true },
    { variant: "di", name: "Stock", methods: ["void put(String code, int count)"], params: ["bins:List<String>"] },
    { variant: "cluster", name: "Reaper" },
    { variant: "di", name: "Billing", framework: "spring" },
    { variant: "di", name: "Shipping", framework: "guice" },
  ],
  kotlin: [
    // Kotlin has no --guard.
    ...inBoth(kotlin, "String").map(({ guard: _, ...spec }) => spec),
    { variant: "enum", name: "Ticker" },
    { variant: "lazy", name: "Dice", plain: true, of: "java.security.SecureRandom" },
    { variant: "lazy", name: "Tally", interface: true, serializable: true },
    { variant: "async", name: "Database" },
    { variant: "holder", name: "Http", of: "java.net.http.HttpClient", create: "HttpClient.newHttpClient()" },
    { variant: "multiton", name: "Tenant", async: true, close: true },
    { variant: "configured", name: "Broker", async: true, close: true, params: ["url:String"] },
    { variant: "registry", name: "Plugins", interface: true },
    { variant: "factory", name: "Parser", products: ["Json"], params: ["depth:Int"] },
    { variant: "di", name: "Billing", framework: "spring" },
    { variant: "di", name: "Shipping", framework: "guice" },
  ],
  typescript: [
    ...inBoth(typescript, "string"),
    { variant: "async", name: "Database" },
    { variant: "lazy", name: "Uplink", of: "AbortController", close: "abort" },
    { variant: "lazy", name: "Encoder", plain: true, create: "new TextEncoder()" },
    { variant: "eager", name: "Decoder", of: "TextDecoder", global: true },
    { variant: "multiton", name: "Tenant", async: true, close: true },
    { variant: "multiton", name: "Shard", close: true, global: true },
    { variant: "configured", name: "Broker", async: true, close: true, params: ["url:string"] },
    { variant: "registry", name: "Plugins", interface: true, global: true },
    { variant: "factory", name: "Parser", products: ["Json"], params: ["depth:number"] },
    { variant: "di", name: "Search", async: true, close: true, params: ["url:string"] },
    { variant: "di", name: "Billing", framework: "nest" },
    { variant: "di", name: "Shipping", framework: "tsyringe" },
  ],
};

// The eager holder of an existing type has no test there.
GENERATIONS.javascript = GENERATIONS.typescript.filter(({ variant, of }) => !(variant === "eager" && of));
