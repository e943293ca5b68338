import { notFound } from "next/navigation";
import { InputError } from "@/lib/engines/input-error.ts";
import { AppError } from "@/lib/runtime/app-error.ts";

/** For pages: shows the not-found screen when a use case finds nothing that this user may see. */
export async function orNotFound<Value>(loading: Promise<Value>): Promise<Value> {
  try {
    return await loading;
  } catch (error) {
    // All that a page takes as input is its address.
    if (error instanceof InputError) notFound();
    if (error instanceof AppError && (error.code === "not-found" || error.code === "forbidden")) notFound();
    throw error;
  }
}
