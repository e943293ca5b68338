// What people enter about accounts and roles. Browser-safe.
import { z } from "zod";
import { id } from "../engines/fields.ts";
import { ROLES } from "./roles.ts";

export const LEAST_PASSWORD_LENGTH = 8;

export const nameField = z
  .string()
  .trim()
  .min(1, "is required")
  .max(120, "must be at most 120 characters")
  .refine((text) => !/[\p{Cc}\p{Cs}]/u.test(text), "must not contain control characters");
export const emailField = z.string().trim().toLowerCase().max(254).pipe(z.email("must be an email address"));
export const passwordField = z
  .string()
  .min(LEAST_PASSWORD_LENGTH, `must be at least ${LEAST_PASSWORD_LENGTH} characters`)
  .max(128, "must be at most 128 characters");
export const roleField = z.enum(ROLES);

export const rolesFields = {
  /** The role in every plant, or null for none. */
  role: roleField.nullable(),
  /** By plant id. */
  plantRoles: z.record(id, roleField).default({}),
};
