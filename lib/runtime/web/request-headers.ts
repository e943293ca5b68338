// The web server sets these on every request, over whatever the client sent.
export const CLIENT_ADDRESS_HEADER = "x-takt-client-address";
/** The path and query that were asked for, which a layout cannot otherwise know. */
export const PATH_HEADER = "x-takt-path";

export function clientAddress(headers: Headers): string {
  return headers.get(CLIENT_ADDRESS_HEADER) ?? "unknown";
}
