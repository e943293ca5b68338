const MEGABYTE = 2 ** 20;

/** A file beyond any of these is refused before its memory is spent. 100,000 orders are about 8 MB of CSV. */
export const FILE_LIMITS = {
  bytes: 50 * MEGABYTE,
  unpackedBytes: 200 * MEGABYTE,
  workbookParts: 2_000,
  /** Empty ones included, since Excel sometimes saves a sheet to its very end. */
  lines: 1_048_576,
  rows: 500_000,
  columns: 2_000,
  cells: 8_000_000,
} as const;

export function megabytes(bytes: number): string {
  return `${Math.round(bytes / MEGABYTE)} MB`;
}

export const FILE_TOO_LARGE = `the file is larger than ${megabytes(FILE_LIMITS.bytes)}; split it into smaller files`;
