import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { Table, type TableData } from "./Table";

export interface LegendEntry {
  text: string;
  color: string;
  mark: "line" | "dashed" | "dotted" | "block" | "wash" | "dot" | "square" | "cross" | "ring";
}

interface Props {
  title: string;
  /** Controls beside the title. */
  tools?: ComponentChildren;
  legend?: LegendEntry[];
  note?: ComponentChildren;
  /** The same facts as the picture. */
  table?: () => TableData;
  children: ComponentChildren;
}

export function Figure({ title, tools, legend = [], note, table, children }: Props): JSX.Element {
  const [tabled, setTabled] = useState(false);
  return (
    <section class="figure" aria-label={title}>
      <header>
        <h2>{title}</h2>
        {tools}
        <span class="exports">
          {table && (
            <button type="button" class="link" aria-expanded={tabled} onClick={() => setTabled(!tabled)}>
              Table
            </button>
          )}
        </span>
      </header>
      {children}
      {legend.length > 0 && (
        <ul class="legend">
          {legend.map(({ text, color, mark }) => (
            <li key={text}>
              <i class={mark} style={{ color }} />
              {text}
            </li>
          ))}
        </ul>
      )}
      {note && <p class="note">{note}</p>}
      {tabled && table && <Table label={title} {...table()} />}
    </section>
  );
}
