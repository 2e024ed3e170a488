// Runs the command that follows and prints its time and peak memory as JSON. It is a small process of its own,
// because a child's peak is never counted below what its parent held.
const started = performance.now();
const child = Bun.spawn(process.argv.slice(2), { stdout: "ignore", stderr: "inherit" });
process.exitCode = await child.exited;
console.log(
  JSON.stringify({
    seconds: (performance.now() - started) / 1000,
    megabytes: (child.resourceUsage()?.maxRSS ?? 0) / 1e6,
  }),
);

export {};
