/** One line of a table: figures, each `{ value, unit, detail }`, and their target. A miss fails the run. */
export function row(label, figures, { atMost, atLeast } = {}) {
  const cells = figures.map(({ value, unit = "", detail }) => {
    const isMet = !(value > atMost || value < atLeast || Number.isNaN(value));
    if (!isMet) process.exitCode = 1;
    const figure = `${unit ? value.toFixed(value < 3 ? 2 : value < 20 ? 1 : 0) : value}${unit}`;
    return `${isMet ? figure : `**${figure}**`}${detail ? ` (${detail})` : ""}`;
  });
  const unit = figures[0].unit ?? "";
  return [label, ...cells, atMost ? `at most ${atMost}${unit}` : atLeast ? `at least ${atLeast}${unit}` : ""];
}

/** In Markdown, as docs/benchmarks.md has it. */
export function printTable(columns, rows) {
  const head = ["", ...columns, "Target"];
  for (const cells of [head, head.map(() => "---"), ...rows])
    console.log(`| ${cells.join(" | ")} |`.replaceAll("  ", " "));
  console.log();
}
