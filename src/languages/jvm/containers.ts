/** Says what to add, where the build lacks the container that `--framework` names. */
export function containerNotes(framework: string, dependencies: string): string[] {
  const [needed, sign] =
    framework === "spring"
      ? ["org.springframework:spring-context", /spring-(context|boot)/]
      : ["com.google.inject:guice", /guice/];
  return sign.test(dependencies) ? [] : [`Add ${needed} to the build: the wiring needs it.`];
}
