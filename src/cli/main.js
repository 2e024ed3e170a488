#!/usr/bin/env bun
// The entry point, and the only place that exits. Plain JavaScript, so that Node can read it and say what is missing.
const bun = process.versions.bun;
if (!bun || Bun.semver.order(bun.replace(/-.*/, ""), "1.3.0") < 0) {
  console.error(
    "openllmrank needs Bun 1.3 or later. Install it from https://bun.sh, then run the command again.",
  );
  process.exit(1);
}
const { dispatch } = await import("./dispatch.ts");
process.exit(await dispatch(process.argv.slice(2)));
