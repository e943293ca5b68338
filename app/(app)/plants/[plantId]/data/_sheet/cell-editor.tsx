"use client";
/* oxlint-disable jsx-a11y/prefer-tag-over-role -- a datalist cannot be opened or driven from the keyboard as a cell needs */

import clsx from "clsx";
import { Plus } from "lucide-react";
import {
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { createPortal } from "react-dom";
import type { Editing, Suggestion } from "./sheet-model.ts";

export type Exit = "up" | "down" | "left" | "right" | "next" | "nextRow" | "stay" | "away";

interface CellEditorProps {
  editing: Editing;
  /** Opened by typing over the cell, so that the arrow keys move on rather than through the text. */
  replacing: boolean;
  numeric?: boolean;
  onExit(exit: Exit): void;
}

const LIST = { height: 240, gap: 2 };
const ARROWS: Record<string, Exit> = {
  ArrowUp: "up",
  ArrowDown: "down",
  ArrowLeft: "left",
  ArrowRight: "right",
};

export function CellEditor({ editing, replacing, numeric, onExit }: CellEditorProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const finished = useRef(false);
  const listId = useId();
  /** Null until something is typed. */
  const [typed, setTyped] = useState<string | null>(replacing ? "" : null);
  const [found, setFound] = useState<{ typed: string | null; options: Suggestion[]; box: DOMRect }>();
  const [moved, setMoved] = useState<number>();
  const options = found?.options ?? [];
  // Options found for earlier text must not complete what is there now.
  const completes = found?.typed === typed && typed && options[0] && isCompletion(options[0], typed);
  const highlighted = moved ?? (completes ? 0 : -1);

  useLayoutEffect(() => {
    input.current?.focus({ preventScroll: true });
    input.current?.setSelectionRange(input.current.value.length, input.current.value.length);
  }, []);

  useEffect(() => {
    let current = true;
    editing.suggest?.(typed ?? "").then(
      (listed) =>
        current &&
        input.current &&
        setFound({ typed, options: listed, box: input.current.getBoundingClientRect() }),
      () => undefined,
    );
    return () => void (current = false);
  }, [editing, typed]);

  function leave(exit: Exit, entry: Suggestion | null): void {
    if (finished.current) return;
    finished.current = true;
    editing.finish(entry);
    onExit(exit);
  }
  const plain = typed === null ? null : { text: typed };

  function onKeyDown(event: KeyboardEvent): void {
    event.stopPropagation();
    const { key, shiftKey } = event;
    const entry = options[highlighted] ?? plain;
    if (event.nativeEvent.isComposing) return;
    if (options.length > 0 && (key === "ArrowDown" || key === "ArrowUp")) {
      setMoved(Math.max(0, Math.min(options.length - 1, highlighted + (key === "ArrowDown" ? 1 : -1))));
    } else if (key === "Escape") leave("stay", null);
    else if (key === "Enter") leave(shiftKey ? "up" : "nextRow", entry);
    else if (key === "Tab") leave(shiftKey ? "left" : "next", entry);
    else if (replacing && ARROWS[key]) leave(ARROWS[key], entry);
    else return;
    event.preventDefault();
  }

  return (
    <>
      <input
        ref={input}
        aria-label={editing.label}
        autoComplete="off"
        spellCheck={false}
        {...(editing.suggest && {
          role: "combobox",
          "aria-expanded": options.length > 0,
          "aria-controls": listId,
          "aria-activedescendant": options[highlighted] && `${listId}-${highlighted}`,
        })}
        value={typed ?? editing.text}
        onChange={(event) => {
          setTyped(event.target.value);
          setMoved(undefined);
        }}
        onKeyDown={onKeyDown}
        onMouseDown={(event) => event.stopPropagation()}
        // Switching to another window, to look a figure up, leaves the edit open.
        onBlur={() => document.hasFocus() && leave("away", plain)}
        className={clsx(
          "absolute inset-0 size-full bg-surface px-2 text-ink not-italic shadow-float outline-2 -outline-offset-2 outline-accent select-text",
          numeric && "text-right",
        )}
      />
      {found && options.length > 0 && (
        <OptionList
          id={listId}
          label={editing.label}
          {...found}
          highlighted={highlighted}
          onPick={(option) => leave("stay", option)}
        />
      )}
    </>
  );
}

/** A row that only mentions what was typed is offered, but never taken unasked. */
function isCompletion({ text, detail = "", creates }: Suggestion, typed: string): boolean {
  return (
    !creates &&
    [text, detail].some((name) => name.toLowerCase().startsWith(typed.trim().toLowerCase())) &&
    typed.trim() !== ""
  );
}

interface OptionListProps {
  id: string;
  label: string;
  options: Suggestion[];
  box: DOMRect;
  highlighted: number;
  onPick(option: Suggestion): void;
}

function OptionList({ id, label, options, box, highlighted, onPick }: OptionListProps): ReactNode {
  const above = box.bottom + LIST.height > window.innerHeight;
  const place = above ? { bottom: window.innerHeight - box.top + LIST.gap } : { top: box.bottom + LIST.gap };
  useEffect(() => {
    document.getElementById(`${id}-${highlighted}`)?.scrollIntoView({ block: "nearest" });
  }, [id, highlighted]);

  return createPortal(
    <div
      id={id}
      role="listbox"
      tabIndex={-1}
      aria-label={label}
      style={{ ...place, left: box.left, minWidth: box.width, maxHeight: LIST.height }}
      className="fixed z-50 max-w-96 overflow-y-auto rounded-lg border bg-raised p-1 shadow-float"
      onMouseDown={(event) => {
        event.preventDefault();
        event.stopPropagation();
      }}
    >
      {options.map((option, index) => (
        <div
          key={index}
          id={`${id}-${index}`}
          role="option"
          tabIndex={-1}
          aria-selected={index === highlighted}
          onMouseDown={() => onPick(option)}
          className="flex h-7 cursor-pointer items-center gap-2 rounded px-2 whitespace-nowrap hover:bg-hover aria-selected:bg-accent-soft"
        >
          {option.creates && <Plus className="size-3.5 shrink-0 text-accent" />}
          {option.text}
          <span className="truncate text-xs text-muted">{option.detail}</span>
        </div>
      ))}
    </div>,
    document.body,
  );
}
