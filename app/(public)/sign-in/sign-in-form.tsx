"use client";

import type { ReactNode } from "react";
import { Field, Input } from "@/app/components/ui/field.tsx";
import { FailureNotice, Form, SubmitButton } from "@/app/components/ui/form.tsx";
import { useAction } from "@/app/components/ui/use-action.ts";
import { signInAction } from "../actions.ts";

export function SignInForm({ next }: { next: string }): ReactNode {
  const signIn = useAction(signInAction);
  return (
    <Form onSubmit={({ email, password }) => signIn.run({ email, password }, next)}>
      <Field label="Email" error={signIn.errorAt("email")}>
        <Input name="email" type="email" autoComplete="username" required />
      </Field>
      <Field label="Password">
        <Input name="password" type="password" autoComplete="current-password" required />
      </Field>
      <FailureNotice failure={signIn.failure} shownAt={["email"]} />
      <SubmitButton size="lg" busy={signIn.pending}>
        Sign in
      </SubmitButton>
    </Form>
  );
}
