"use client";

import * as Radix from "@radix-ui/react-dialog";
import clsx from "clsx";
import { X } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { Button, IconButton } from "./button.tsx";

interface DialogProps {
  title: string;
  description?: ReactNode;
  /** A button that opens the dialog. Without one, control it with `open`. */
  trigger?: ReactElement;
  open?: boolean;
  onOpenChange?(open: boolean): void;
  wide?: boolean;
  children: ReactNode;
}

export function Dialog({
  title,
  description,
  trigger,
  open,
  onOpenChange,
  wide,
  children,
}: DialogProps): ReactNode {
  return (
    <Radix.Root open={open} onOpenChange={onOpenChange}>
      {trigger && <Radix.Trigger asChild>{trigger}</Radix.Trigger>}
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-50 flex items-start justify-center overflow-y-auto bg-[#05090b]/50 p-4 sm:pt-[12vh]">
          <Radix.Content
            {...(description ? {} : { "aria-describedby": undefined })}
            className={clsx(
              "relative w-full rounded-xl border bg-raised p-5 shadow-float",
              wide ? "max-w-3xl" : "max-w-md",
            )}
          >
            <Radix.Title className="pr-8 text-base font-semibold wrap-anywhere">{title}</Radix.Title>
            {description && <Radix.Description className="mt-1 text-muted">{description}</Radix.Description>}
            <div className="mt-4">{children}</div>
            <Radix.Close asChild>
              <IconButton label="Close" className="absolute top-4 right-4">
                <X />
              </IconButton>
            </Radix.Close>
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}

/** The row of buttons that ends a dialog; it brings its own Cancel. */
export function DialogActions({
  cancel = "Cancel",
  children,
}: {
  cancel?: string;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="mt-4 flex justify-end gap-2">
      <Radix.Close asChild>
        <Button>{cancel}</Button>
      </Radix.Close>
      {children}
    </div>
  );
}
