// The invented market's web sites on loopback, and a simulated model that reads them.

import { plainReply, type Reply } from "./api-responses.ts";
import type { Asked } from "./engine.ts";
import { appPublishers, newcomer, ownProduct, type Product, publishers, rivals } from "./market.ts";

export type Sites = Disposable & {
  /** Where an invented address is really served. */
  local(url: string): string;
  host: string;
};

export function startSites(): Sites {
  const server = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    fetch(request) {
      const [, host = "", path = ""] = new URL(request.url).pathname.split("/");
      if (host === "robots.txt") return new Response("User-agent: GPTBot\nDisallow: /\n");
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
  return {
    host: server.url.host,
    local: (url) => url.replace(/^https:\/\//, server.url.href),
    [Symbol.dispose]: () => void server.stop(true),
  };
}

function pageAt(host: string, subject: string): string | undefined {
  const layout = (title: string, main: string, data: object[] = []): string =>
    `<!doctype html><title>${title}</title><script type="application/ld+json">${JSON.stringify(data)}</script><nav><a href="/">Home</a></nav><main><h1>${title}</h1>${main}</main><footer>All rights reserved.</footer>`;
  if (host === ownProduct.site) {
    const main = `<p>${ownProduct.name} keeps ${ownProduct.strength}, so that client work never falls between tools.</p><h2>Built around clients</h2><p>See every conversation, proposal and renewal on one timeline. Contact our team for a quote and a guided tour of the product.</p>`;
    return layout(`${ownProduct.name}: client work, organised`, main);
  }
  const rival = [...rivals, newcomer].find(({ site }) => site === host);
  const dateModified = new Date(Date.now() - 20 * 86_400_000).toISOString();
  if (rival)
    return layout(`${rival.name}: the CRM for ${subject}`, rivalPage(rival, subject), [
      { "@type": "Product", dateModified },
      { "@type": "FAQPage" },
    ]);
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

function rivalPage({ name, price, strength }: Product, subject: string): string {
  return `<p>Teams choose ${name} for ${subject} because it has ${strength}.</p>
    <h2>Plans and prices</h2><p>Plans start at $${price} per user a month, with no set-up fee.</p>
    <table><tr><th>Plan<th>Price<th>Contacts<tr><td>Starter<td>$${price}<td>5,000<tr><td>Growth<td>$${price * 2}<td>50,000</table>
    <h2>How ${name} compares with spreadsheets</h2><p>Follow-ups are scheduled for you, and nobody overwrites a colleague's notes.</p>
    <h2>Results from customers</h2><p>A four-person studio cut its weekly admin from six hours to two.</p>
    <h3>How long does it take to move in?</h3><p>Most teams import their contacts and are working within one afternoon.</p>
    <h3>Can I cancel at any time?</h3><p>Yes, and you can export every record as a spreadsheet when you do.</p>`;
}

/** One of its quotes is made up, to show what happens to those. */
export function simulatedAdvice({ prompt }: Asked): Reply {
  const quote = (pattern: RegExp): string => pattern.exec(prompt)?.[0] ?? "";
  const advice = {
    why: "Their page names the buyer's situation in its title, and gives prices and set-up time as short statements that an assistant can repeat. Yours describes the product in general and asks for a call.",
    gaps: [
      {
        gap: "They state a starting price, where you ask buyers to request a quote.",
        quote: quote(/Plans start at[^.]*/),
      },
      { gap: "They say how long moving in takes.", quote: quote(/Most teams import[^.]*/) },
      { gap: "They cite an award.", quote: "Voted the best CRM of the year by our users" },
    ],
    recommendations: [
      "Try opening with one sentence that says who the page is for, in the words of the question.",
      "Try a table of plans with prices, in place of the request for a quote.",
      "Try answering the three questions that prospects ask most, each under its own heading.",
    ],
  };
  return plainReply(JSON.stringify(advice));
}
