import { expect, test } from "bun:test";
import { addressRefusal, hostAndPort, isPublicAddress, urlRefusal } from "../../src/web/address-guard.ts";

const refused = `0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.1 169.254.169.254 172.16.0.1 192.0.0.1 192.0.2.1 192.168.1.1 198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255
    :: ::1 ::7f00:1 ::ffff:127.0.0.1 ::ffff:a00:1 64:ff9b::a00:1 2002:a00:1:: 2001::1 2001:db8::1 fc00::1 fe80::1 fec0::1 ff02::1 nonsense`;
test.each(refused.split(/\s+/))("%s is not public", (address) =>
  expect(isPublicAddress(address)).toBe(false),
);
test.each(["93.184.216.34", "172.32.0.1", "2606:2800::1", "::ffff:93.184.216.34"])(
  "%s is public",
  (address) => expect(isPublicAddress(address)).toBe(true),
);

test("one private address spoils a name, and an exception is for one host and port", () => {
  const refusal = (url, allowed) => addressRefusal(new URL(url), ["93.184.216.34", "10.0.0.1"], allowed);
  expect(refusal("https://a.example/", [])).toContain('add "a.example:443" to fetch.allow_private');
  expect(refusal("https://a.example/", ["A.example:443"])).toBeUndefined();
  expect(refusal("https://a.example:8443/", ["a.example:443", "b.example:8443"])).toBeDefined();
});

test("public addresses need no exception, and some addresses are never fetched", () => {
  expect([
    addressRefusal(new URL("http://a.example"), ["93.184.216.34"], ["not a host"]),
    hostAndPort(new URL("http://a.example")),
  ]).toEqual([undefined, "a.example:80"]);
  expect(
    ["https://a.example", "ftp://a.example", "https://vertexaisearch.cloud.google.com/x"].map(
      (url) => urlRefusal(new URL(url))?.split(" ")[0],
    ),
  ).toEqual([undefined, "only", "Google's"]);
});
