// The link is the state. Views read it here and change it here.
import { signal } from "@preact/signals";

export type Parameters = Readonly<Record<string, string>>;
/** `undefined` removes a parameter. */
export type Changes = Readonly<Record<string, string | undefined>>;

export interface Route {
  view: string;
  parameters: Parameters;
  /** Counts the links opened from outside the view: typed, clicked, or by Back and Forward. */
  visit: number;
}

export const LINK_VERSION = 1;
/** Safari refuses more than a hundred history changes in ten seconds. */
const WRITE_INTERVAL = 120;

/** A typed "+" is a plus. It is a space only where a program plainly wrote it for one. */
function decode(raw: string): string {
  const formEncoded = /%2B|\+(\*|%2A|%2F|%5E|%3[CDE])|%2C\+/i.test(raw);
  const text = formEncoded ? raw.replaceAll("+", " ") : raw;
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function encode(text: string): string {
  const whole = text.replace(/\p{Surrogate}/gu, "\ufffd");
  return encodeURIComponent(whole).replace(/%3A|%2C|%3B/g, decodeURIComponent);
}

export function parseQuery(query: string): Parameters {
  const pairs = query.split("&").filter(Boolean);
  return Object.fromEntries(
    pairs.map((pair) => pair.split(/=(.*)/s)).map(([name = "", text = ""]) => [decode(name), decode(text)]),
  );
}

export function toQuery(parameters: Parameters): string {
  return Object.entries(parameters)
    .map(([name, text]) => `${encode(name)}=${encode(text)}`)
    .join("&");
}

export function linkTo(view: string, parameters: Parameters): string {
  const { v = String(LINK_VERSION), ...rest } = parameters;
  return `#/${view}?${toQuery({ ...rest, v })}`;
}

export function changed(parameters: Parameters, changes: Changes): Parameters {
  const entries = Object.entries({ ...parameters, ...changes });
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => entry[1] !== undefined));
}

function read(visit: number): Route {
  const [path = "", query = ""] = location.hash.split(/\?(.*)/s);
  return { view: path.replace(/^#\/?|\/$/g, "") || "explore", parameters: parseQuery(query), visit };
}

export const route = signal(read(0));

let lastWrite = Number.NEGATIVE_INFINITY;
let pendingWrite: number | undefined;

function cancelWrite(): void {
  clearTimeout(pendingWrite);
  pendingWrite = undefined;
}

function write(method: "pushState" | "replaceState"): void {
  cancelWrite();
  lastWrite = performance.now();
  history[method](null, "", linkTo(route.peek().view, route.peek().parameters));
}

window.addEventListener("hashchange", () => {
  cancelWrite();
  route.value = read(route.peek().visit + 1);
});

/** Changes the link. A `step` is one that Back undoes; anything else amends the present entry. */
export function setParameters(parameters: Parameters, kind: "step" | "amend"): void {
  if (toQuery(parameters) === toQuery(route.peek().parameters)) return;
  if (kind === "step" && pendingWrite !== undefined) write("replaceState");
  route.value = { ...route.peek(), parameters };
  if (kind === "step") write("pushState");
  else if (performance.now() - lastWrite > WRITE_INTERVAL) write("replaceState");
  else pendingWrite ??= window.setTimeout(() => write("replaceState"), WRITE_INTERVAL);
}

export function currentLink(): string {
  if (pendingWrite !== undefined) write("replaceState");
  return location.href;
}
