// Answers each line of JSON, an ELK graph, with one line: its layout and the time, or an error.
let elk;

require("readline").createInterface({ input: process.stdin }).on("line", async (line) => {
  try {
    elk ??= new (require("elkjs"))();
    const graph = JSON.parse(line);
    const [start, cpuAtStart] = [performance.now(), process.cpuUsage()];
    const result = await elk.layout(graph);
    const { user, system } = process.cpuUsage(cpuAtStart);
    // The CPU time includes the threads on which Node.js compiles, so the clock may show less.
    const seconds = Math.min((user + system) / 1e6, (performance.now() - start) / 1e3);
    console.log(JSON.stringify({ ...result, seconds }));
  } catch (error) {
    console.log(JSON.stringify({ error: String(error).split("\n")[0] }));
  }
});
