"use client";

import { Copy } from "lucide-react";
import { useRef, type ReactNode } from "react";
import { Button } from "./button.tsx";
import { Field, Input } from "./field.tsx";
import { toast } from "./toast.tsx";

export function CopyField({
  label,
  hint,
  value,
}: {
  label: string;
  hint?: string;
  value: string;
}): ReactNode {
  const input = useRef<HTMLInputElement>(null);

  async function copy(): Promise<void> {
    input.current?.select();
    try {
      await navigator.clipboard.writeText(value);
      toast("Copied");
    } catch {
      // Browsers keep the clipboard from a page served without HTTPS, as on many a factory's network.
      toast("Selected. Press Ctrl+C to copy it.");
    }
  }

  return (
    <Field label={label} hint={hint}>
      <div className="flex gap-2">
        <Input
          ref={input}
          readOnly
          value={value}
          className="flex-1 font-mono text-xs"
          onFocus={(event) => event.target.select()}
        />
        <Button onClick={() => void copy()}>
          <Copy />
          Copy
        </Button>
      </div>
    </Field>
  );
}
