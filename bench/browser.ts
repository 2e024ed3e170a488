import { type Browser, chromium } from "playwright-core";

export const chromiumPath: string | undefined =
  process.env.OPENLLMRANK_CHROMIUM ??
  ["chromium", "chromium-browser", "google-chrome"].map((name) => Bun.which(name) ?? undefined).find(Boolean);

/** A headless Chromium that makes no request of its own. */
export function launchBrowser(): Promise<Browser> {
  const args = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
  ];
  return chromium.launch({ executablePath: chromiumPath, args });
}
