"use client";

import type { ReactNode } from "react";
import { Field, Input } from "@/app/components/ui/field.tsx";
import { FailureNotice, Form, SubmitButton } from "@/app/components/ui/form.tsx";
import { useAction } from "@/app/components/ui/use-action.ts";
import { LEAST_PASSWORD_LENGTH } from "@/lib/access/fields.ts";
import { joinAction } from "../../actions.ts";

export function JoinForm({ secret, email: invited }: { secret: string; email: string | null }): ReactNode {
  const join = useAction(joinAction);
  return (
    <Form onSubmit={({ name, email, password }) => join.run({ secret, name, email, password })}>
      <Field label="Name" error={join.errorAt("name")}>
        <Input name="name" autoComplete="name" required />
      </Field>
      <Field label="Email" error={join.errorAt("email")}>
        <Input
          name="email"
          type="email"
          autoComplete="username"
          defaultValue={invited ?? ""}
          readOnly={invited !== null}
          required
        />
      </Field>
      <Field
        label="Password"
        hint={`At least ${LEAST_PASSWORD_LENGTH} characters.`}
        error={join.errorAt("password")}
      >
        <Input name="password" type="password" autoComplete="new-password" required />
      </Field>
      <FailureNotice failure={join.failure} shownAt={["name", "email", "password"]} />
      <SubmitButton size="lg" busy={join.pending}>
        Create account
      </SubmitButton>
    </Form>
  );
}
