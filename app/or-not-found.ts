import { notFound } from "next/navigation";
import { AppError } from "@/lib/runtime/app-error.ts";

/** For pages: shows the not-found screen when a use case finds nothing that this user may see. */
export async function orNotFound<Value>(loading: Promise<Value>): Promise<Value> {
  try {
    return await loading;
  } catch (error) {
    if (error instanceof AppError && (error.code === "not-found" || error.code === "forbidden")) notFound();
    throw error;
  }
}
