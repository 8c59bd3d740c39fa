import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";

export type MenuItem = readonly [text: string, action: () => void];

export function Menu({ label, quiet, items }: { label: string; quiet?: boolean; items: MenuItem[] }): JSX.Element {
  const [open, setOpen] = useState(false);
  const [button, list] = [useRef<HTMLButtonElement>(null), useRef<HTMLDivElement>(null)];
  const close = (): void => {
    setOpen(false);
    button.current?.focus();
  };
  useEffect(() => {
    if (!open) return;
    const listening = new AbortController();
    const leave = ({ target }: Event): void => {
      if (!button.current?.parentElement?.contains(target as Node)) setOpen(false);
    };
    for (const type of ["pointerdown", "focusin"]) addEventListener(type, leave, listening);
    addEventListener("keydown", ({ key }) => key === "Escape" && close(), listening);
    return () => listening.abort();
  }, [open]);
  // Keeps the list on a narrow screen.
  useLayoutEffect(() => {
    const over = (list.current?.getBoundingClientRect().right ?? 0) + 8 - document.documentElement.clientWidth;
    if (list.current && over > 0) list.current.style.left = `${-over}px`;
  }, [open]);
  return (
    <span class="menu">
      <button
        ref={button}
        type="button"
        class={quiet ? "link" : undefined}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        {label}
      </button>
      {open && (
        <div ref={list}>
          {items.map(([text, action]) => (
            <button
              key={text}
              type="button"
              onClick={() => {
                close();
                action();
              }}
            >
              {text}
            </button>
          ))}
        </div>
      )}
    </span>
  );
}
