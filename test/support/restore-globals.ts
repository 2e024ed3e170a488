// Test files share a process, and a test that times out never reaches its own clean-up.

import { afterEach, mock } from "bun:test";

const [folder, environment] = [process.cwd(), process.env];

afterEach(() => {
  mock.restore();
  process.env = environment;
  process.chdir(folder);
});
