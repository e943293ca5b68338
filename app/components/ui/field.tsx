"use client";

import clsx from "clsx";
import { createContext, use, useId, type ComponentProps, type ReactNode } from "react";

type Wiring = Pick<ComponentProps<"input">, "id" | "aria-describedby" | "aria-invalid">;
const FieldWiring = createContext<Wiring>({});

interface FieldProps {
  label: ReactNode;
  hint?: ReactNode;
  error?: string;
  className?: string;
  /** One Input, Select or Textarea, which the label, hint and error are tied to. */
  children: ReactNode;
}

export function Field({ label, hint, error, className, children }: FieldProps): ReactNode {
  const id = useId();
  const note = error ?? hint;
  const noteId = note ? `${id}-note` : undefined;
  return (
    <div className={clsx("flex min-w-0 flex-col gap-1", className)}>
      <label htmlFor={id} className="text-xs font-medium text-muted">
        {label}
      </label>
      <FieldWiring value={{ id, "aria-describedby": noteId, "aria-invalid": error ? true : undefined }}>
        {children}
      </FieldWiring>
      {note && (
        <p id={noteId} className={clsx("text-xs first-letter:uppercase", error ? "text-bad" : "text-faint")}>
          {note}
        </p>
      )}
    </div>
  );
}

export function Input({ className, ...rest }: ComponentProps<"input">): ReactNode {
  return <input {...use(FieldWiring)} className={clsx("control", className)} {...rest} />;
}

export function Textarea({ className, ...rest }: ComponentProps<"textarea">): ReactNode {
  return <textarea {...use(FieldWiring)} className={clsx("control h-auto py-1.5", className)} {...rest} />;
}

export function Select({ className, ...rest }: ComponentProps<"select">): ReactNode {
  return <select {...use(FieldWiring)} className={clsx("control", className)} {...rest} />;
}

export function Checkbox({
  label,
  className,
  ...rest
}: ComponentProps<"input"> & { label: ReactNode }): ReactNode {
  return (
    <label className={clsx("inline-flex items-center gap-2", className)}>
      <input type="checkbox" className="size-3.5" {...rest} />
      {label}
    </label>
  );
}
