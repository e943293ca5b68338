/** Where to go after signing in. Anything but a plain path on this server leads home. */
export function localPath(wanted: unknown): string {
  return typeof wanted === "string" && /^(\/[\w-]+)+(\?[\w=&%.+-]*)?$/.test(wanted) ? wanted : "/";
}
