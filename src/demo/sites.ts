// The invented market's web sites on loopback.

import { day } from "../core/durations.ts";
import { createReader, type Reader } from "../web/reader.ts";
import { appPublishers, missingPage, ownProduct, type Product, publishers, rivals } from "./market.ts";
import { sectionsOf } from "./rival-pages-and-advice.ts";

/** `reader` takes the invented addresses, and shows them as the answers gave them. */
export type Sites = Disposable & { reader: Reader };

export function startSites(): Sites {
  const server = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    fetch(request) {
      const [, host = "", path = ""] = new URL(request.url).pathname.split("/");
      if (host === "robots.txt") return new Response("User-agent: GPTBot\nDisallow: /\n");
      if (`https://${host}/${path}` === missingPage.url) return new Response("Not found", { status: 404 });
      const html = pageAt(
        host.replace(/^www\./, ""),
        path.replace(/^(crm-for|best-crm)-/, "").replaceAll("-", " ") || "small teams",
      );
      return new Response(html, {
        status: html ? 200 : 404,
        headers: { "content-type": "text/html; charset=utf-8" },
      });
    },
  });
  const real = createReader({ allowPrivate: [server.url.host], pauseMs: 0 });
  const local = (url: string): string => url.replace(/^https:\/\//, server.url.href);
  return {
    reader: {
      page: async (url) => ({ ...(await real.page(local(url))), url }),
      robots: (url) => real.robots(new URL(local(url.href))),
      file: async (url) => ({
        ok: false,
        url: url.href,
        cause: "status",
        reason: "the demo has no sitemaps.",
      }),
    },
    [Symbol.dispose]: () => void server.stop(true),
  };
}

const smallBusinessPage = `<p>A small business has no time for three tools. ${ownProduct.name} keeps ${ownProduct.strength}.</p><h2>Made for a small business</h2><p>One timeline shows every conversation, proposal and renewal. Contact our team for a quote.</p>`;

function pageAt(host: string, subject: string): string | undefined {
  const layout = (title: string, main: string, data: object[] = []): string =>
    `<!doctype html><title>${title}</title><script type="application/ld+json">${JSON.stringify(data)}</script><nav><a href="/">Home</a><a href="/crm-for-small-business">Small business</a></nav><main><h1>${title}</h1>${main}</main><footer>All rights reserved.</footer>`;
  if (host === ownProduct.site && subject === "small business")
    return layout(`${ownProduct.name}: a CRM for small business`, smallBusinessPage);
  if (host === ownProduct.site) {
    const main = `<p>${ownProduct.name} keeps ${ownProduct.strength}, so that client work never falls between tools.</p><h2>Built around clients</h2><p>See every conversation, proposal and renewal on one timeline. Contact our team for a quote and a guided tour of the product.</p>`;
    return layout(`${ownProduct.name}: the CRM for client work`, main);
  }
  const rival = rivals.find(({ site }) => site === host);
  const dateModified = new Date(Date.now() - 20 * day).toISOString();
  if (rival)
    return layout(
      `${rival.name}: the CRM for ${subject}`,
      rivalPage(rival, subject),
      rival === rivals[0] ? [{ "@type": "Product", dateModified }] : [],
    );
  if (![...publishers, ...appPublishers].includes(host)) return undefined;
  const listed = [...rivals.slice(0, 3), ...(publishers.indexOf(host) % 3 === 2 ? [ownProduct] : [])];
  return layout(
    `The best CRMs for ${subject}`,
    listed
      .map(
        ({ name, strength, weakness }) =>
          `<h2>${name}</h2><p>${name} offers ${strength}, though ${weakness}.</p>`,
      )
      .join(""),
  );
}

function rivalPage({ name, strength }: Product, subject: string): string {
  return `<p>Teams choose ${name} for ${subject} because it has ${strength}.</p>${sectionsOf(name)}`;
}
