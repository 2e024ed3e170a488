// One line of an access log, in any of the formats, as a request.

import { isObject, parseJson } from "../core/json.ts";
import { memoize } from "../core/memoize.ts";
import { isoTime, timeOfCount } from "../input/dates.ts";

/** No visitor's address is kept. `host` is read on demand, since few requests need it. */
export type LogRequest = {
  time: number;
  method: string;
  target: string;
  status: number;
  referer: string;
  userAgent: string;
  host(): string | undefined;
};

export const formatNames =
  "nginx's or Apache's combined format, Caddy's and Traefik's JSON, W3C (IIS, CloudFront) and Cloudflare Logpush";

/** A "header" describes the log, and "internal" is a CDN's own request. Undefined is an unreadable line. */
export type LineParser = (line: string) => LogRequest | "header" | "internal" | undefined;

/** One for each file, since a W3C header applies to the lines after it. */
export function lineParser(): LineParser {
  let columns: Map<string, number> | undefined;
  const parseJsonLine: LineParser = (line) => {
    const entry = parseJson(line);
    if (!isObject(entry)) return undefined;
    // Docker wraps each line that a container prints.
    return typeof entry.log === "string" ? parse(entry.log.trimEnd()) : fromJson(entry);
  };
  const parse: LineParser = (line) => {
    if (line[0] === "{") return parseJsonLine(line);
    if (line[0] === "#" && /^#(Fields|Version|Software|Date|Remark|Start-Date|End-Date):/i.test(line)) {
      if (/^#Fields:/i.test(line))
        columns = new Map(
          line
            .toLowerCase()
            .trim()
            .split(/\s+/)
            .slice(1)
            .map((name, index) => [name, index]),
        );
      return "header";
    }
    const request = (columns && checked(parseW3c(line, columns))) ?? checked(parseCombined(line));
    // Docker Compose, Kubernetes and syslog put words of their own in front.
    return request ?? (line.endsWith("}") ? parseJsonLine(line.slice(line.indexOf("{"))) : undefined);
  };
  return parse;
}

const [earliest, latest] = [Date.UTC(1995, 0), Date.UTC(2200, 0)];

function checked(request: LogRequest | undefined): LogRequest | undefined {
  return request &&
    request.time > earliest &&
    request.time < latest &&
    request.status >= 0 &&
    request.status < 1000
    ? request
    : undefined;
}

const quoted = String.raw`"([^"\\]*(?:\\.[^"\\]*)*)"`;
// ] "GET /pricing HTTP/1.1" 200 512 "https://chatgpt.com/" "Mozilla/5.0"
const afterTime = new RegExp(String.raw`\] ${quoted} (\d{3}) [\d-]+ ${quoted} ${quoted}`, "y");

function parseCombined(line: string): LogRequest | undefined {
  const timeEnd = line.indexOf('] "');
  if (timeEnd < 0) return undefined;
  afterTime.lastIndex = timeEnd;
  const found = afterTime.exec(line);
  if (!found) return undefined;
  const timeStart = line.lastIndexOf("[", timeEnd);
  const asked = found[1] ?? "";
  const [space, nextSpace] = [asked.indexOf(" "), asked.lastIndexOf(" HTTP/")];
  return {
    time: writtenTime(line.slice(timeStart + 1, timeEnd)),
    method: asked.slice(0, Math.max(0, space)),
    target: asked.slice(space + 1, nextSpace > space ? nextSpace : undefined),
    status: Number(found[2]),
    referer: found[3] ?? "",
    userAgent: found[4] ?? "",
    // A virtual host comes before the three usual words.
    host: () =>
      /^([a-z\d.-]+\.[a-z]{2,})(?::\d+)? \S.* \S+ \S+ $/i.exec(line.slice(0, Math.min(300, timeStart)))?.[1],
  };
}

const readTime = memoize((text: string): number => {
  const time = isoTime(text);
  if (typeof time === "string") return Date.parse(time);
  // Go and JavaScript end a time with its zone's name, which leaves nothing to guess.
  return /^\d{4}[-/].* \(?[A-Z]{3,4}\)?$/.test(text) ? Date.parse(text) : Number.NaN;
}, 10_000);

// Neighbouring lines are mostly of one hour, so only a new hour is read in full.
let lastHour = { start: "", zone: "", time: Number.NaN };

/** "22/Jan/2026:06:32:37 +0000", or any time that `isoTime` reads. */
function writtenTime(text: string): number {
  const time = timeInLastHour(text);
  if (!Number.isNaN(time)) return time;
  const [, day, separator, hour, zone = ""] =
    /^(.{6,30}?)([T :])(\d\d):\d\d:[\d.]+(.{0,12})$/.exec(text) ?? [];
  if (!day) return readTime(text.slice(0, 60));
  lastHour = { start: `${day}${separator}${hour}:`, zone, time: readTime(`${day} ${hour}:00${zone}`) };
  return timeInLastHour(text);
}

function timeInLastHour(text: string): number {
  const { start, zone, time } = lastHour;
  if (!text.startsWith(start) || !text.endsWith(zone)) return Number.NaN;
  const minutes = Number(text.slice(start.length, start.length + 2));
  const seconds = Number(text.slice(start.length + 3, text.length - zone.length));
  return time + minutes * 60_000 + Math.round(seconds * 1000);
}

function parseW3c(line: string, columns: Map<string, number>): LogRequest | undefined {
  const cells = line.split(line.includes("\t") ? "\t" : " ");
  const cell = (name: string): string => {
    const value = cells[columns.get(name) ?? -1] ?? "";
    return value === "-" ? "" : value;
  };
  if (cells.length < columns.size || !columns.has("cs(user-agent)") || !/^\d{1,3}$/.test(cell("sc-status")))
    return undefined;
  const query = cell("cs-uri-query");
  return {
    time: writtenTime(`${cell("date")} ${cell("time")}`),
    method: cell("cs-method"),
    target: cell("cs-uri-stem").replace(/%25(?=[\dA-F]{2})/gi, "%") + (query && `?${query}`),
    status: Number(cell("sc-status")),
    referer: cell("cs(referer)"),
    // IIS writes a space as "+", and CloudFront as "%20" or "%2520".
    userAgent: cell("cs(user-agent)").replace(/\+|%(?:25)?([\dA-F]{2})/gi, (_, hex) =>
      hex ? String.fromCharCode(Number.parseInt(hex, 16)) : " ",
    ),
    host: () =>
      cell("x-host-header") ||
      cell("cs-host") ||
      cell("cs(host)").replace(/.*\.cloudfront\.net$/, "") ||
      undefined,
  };
}

function fromJson(entry: Record<string, unknown>): LogRequest | "internal" | undefined {
  if (isInternalToCloudflare(entry)) return "internal";
  if (isObject(entry.request)) return checked(fromCaddy(entry, entry.request));
  return checked("DownstreamStatus" in entry ? fromTraefik(entry) : fromCloudflare(entry));
}

/** Caddy's headers are lists. */
function textOf(value: unknown): string {
  const first = Array.isArray(value) ? value[0] : value;
  return typeof first === "string" ? first : "";
}

function fromCaddy(
  { ts, status }: Record<string, unknown>,
  request: Record<string, unknown>,
): LogRequest | undefined {
  if (typeof status !== "number" || typeof request.uri !== "string") return undefined;
  const headers = isObject(request.headers) ? request.headers : {};
  return {
    time: jsonTime(ts),
    method: textOf(request.method),
    target: request.uri,
    status,
    referer: textOf(headers.Referer),
    userAgent: textOf(headers["User-Agent"]),
    host: () => textOf(request.host),
  };
}

function fromTraefik(entry: Record<string, unknown>): LogRequest | undefined {
  const { RequestPath: target, DownstreamStatus: status } = entry;
  if (typeof status !== "number" || typeof target !== "string") return undefined;
  return {
    time: jsonTime(entry.StartUTC ?? entry.StartLocal ?? entry.time),
    method: textOf(entry.RequestMethod ?? "GET"),
    target,
    status,
    referer: textOf(entry.request_Referer),
    userAgent: textOf(entry["request_User-Agent"]),
    host: () => textOf(entry.RequestHost),
  };
}

/** Workers and caches repeat a visitor's request. An "eyeball" is the visitor, who may also come through another zone. */
function isInternalToCloudflare(entry: Record<string, unknown>): boolean {
  return !["", "unknown", "eyeball", "orangeToOrange"].includes(textOf(entry.ClientRequestSource));
}

function fromCloudflare(entry: Record<string, unknown>): LogRequest | undefined {
  const [target, status] = [entry.ClientRequestURI ?? entry.ClientRequestPath, entry.EdgeResponseStatus];
  if (typeof status !== "number" || typeof target !== "string" || !("ClientRequestUserAgent" in entry))
    return undefined;
  return {
    time: jsonTime(entry.EdgeStartTimestamp ?? entry.EdgeEndTimestamp),
    method: textOf(entry.ClientRequestMethod ?? "GET"),
    target,
    status,
    referer: textOf(entry.ClientRequestReferer),
    userAgent: textOf(entry.ClientRequestUserAgent),
    host: () => textOf(entry.ClientRequestHost),
  };
}

/** A written time, or a count since 1970. */
function jsonTime(value: unknown): number {
  if (typeof value === "string" && !/^\d+$/.test(value)) return writtenTime(value);
  return typeof value === "string" || typeof value === "number" ? timeOfCount(Number(value)) : Number.NaN;
}
