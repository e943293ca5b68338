export const STATUS_OF_CODE = {
  unauthenticated: 401,
  forbidden: 403,
  "not-found": 404,
  conflict: 409,
  "too-large": 413,
  limit: 429,
  unavailable: 503,
} as const;

export type AppErrorCode = keyof typeof STATUS_OF_CODE;

/** A use case's refusal, in a sentence for the user. Malformed input is an InputError instead. */
export class AppError extends Error {
  override readonly name: string = "AppError";

  constructor(
    readonly code: AppErrorCode,
    message: string,
    /** What a screen needs in order to help, such as the row as a colleague has just saved it. */
    readonly details?: unknown,
  ) {
    super(message);
  }

  static tooLarge(mostBytes: number): AppError {
    const size =
      mostBytes < 2 ** 20 ? `${Math.round(mostBytes / 2 ** 10)} kB` : `${Math.round(mostBytes / 2 ** 20)} MB`;
    return new AppError("too-large", `This is larger than the limit of ${size}.`);
  }

  static databaseDown(): AppError {
    return new AppError("unavailable", "The database is not answering. Try again shortly.");
  }

  static notFound(noun: string): AppError {
    return new AppError("not-found", `This ${noun} does not exist, or you have no access to it.`);
  }
}
