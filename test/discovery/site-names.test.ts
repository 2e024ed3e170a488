import { expect, test } from "bun:test";
import { wordKeys } from "../../src/discovery/name-shape.ts";
import { vocabularyOf } from "../../src/discovery/ordinary-phrases.ts";
import { hostMatch, siteNamed } from "../../src/discovery/site-names.ts";

const vocabulary = vocabularyOf(["best plumbing company in Leeds", "plumbing in Leeds"], []);

test.each([
  ["orvanta.com", "Orvanta", 2],
  ["orvanta.ai", "Orvanta AI", 2],
  ["mossfinch.com", "Moss & Finch", 2],
  ["tryorvanta.com", "Orvanta", 1],
  ["orvantahq.com", "Orvanta", 1],
  ["orvantaleeds.com", "Orvanta Plumbing", 1],
  ["orvantaplumb.com", "Orvanta Plumbing", 1],
  ["orvantasucks.com", "Orvanta", 0],
  ["summit.com", "Summit Dental", 0],
  ["ab.com", "AB", 0],
  ["moss-and-finch.com", "Moss & Finch", 2],
  ["orvanta.github.io", "Orvanta", 2],
  ["abc.com", "ABC", 2],
  ["www2.orvanta-dental.builder.com", "Orvanta Dental", 2],
  ["orvanta.builder.com", "Orvanta", 0],
  ["tessahq.com", "Tessa", 1],
  ["tesshq.com", "Tess", 0],
  ["xorvantaq.com", "Orvanta", 0],
  ["tessplumbers.com", "Tess", 1],
  ["orvanta.com", "Orvanta Dental", 1],
  ["tessa.com", "Tessa Dental", 0],
  ["summitden.com", "Summit Dental", 1],
  ["antadental.com", "Orvanta Dental", 0],
])("%s as the site of %s is a match of strength %d", (host, name, strength) => {
  expect(hostMatch(host, wordKeys(name), vocabulary)).toBe(strength);
});

test("the best matching host gives the site, without a subdomain unless that is the name", () => {
  expect(siteNamed(["orvanta"], ["orvantahq.com", "blog.orvanta.com"], vocabulary)).toBe("orvanta.com");
  expect(siteNamed(["orvanta", "plumbing"], ["orvantaplumbing.builder.com"], vocabulary)).toBe(
    "orvantaplumbing.builder.com",
  );
});

test("a host that only starts like the name is no site of it", () => {
  expect(siteNamed(["orvanta"], ["orville.com"], vocabulary)).toBeUndefined();
});
