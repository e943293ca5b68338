import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { rolesFields } from "@/lib/access/fields.ts";

export const GET = operation(
  {
    id: "getMe",
    summary: "Get who the token acts as, and its roles",
    response: z.object({ id: z.string(), name: z.string(), ...rolesFields }),
  },
  async ({ actor: { id, name, role, plantRoles } }) => ({ id, name, role, plantRoles }),
);
