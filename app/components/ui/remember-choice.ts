const YEAR_SECONDS = 365 * 24 * 3600;

/** Keeps a choice in a cookie, so that the server's first paint already follows it. */
export function rememberChoice(name: string, value: string): void {
  document.cookie = `${name}=${encodeURIComponent(value)}; path=/; max-age=${YEAR_SECONDS}; samesite=lax`;
}
