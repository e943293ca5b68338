/** The web server sets this header on every request, over whatever the client sent. */
export const CLIENT_ADDRESS_HEADER = "x-takt-client-address";

export function clientAddress(headers: Headers): string {
  return headers.get(CLIENT_ADDRESS_HEADER) ?? "unknown";
}
