import type { ComponentChildren, JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { saveTable } from "../files/download";
import { savePicture } from "../files/pictures";
import { attempt } from "../state/store";
import type { LegendEntry } from "./legend";
import { Menu } from "./Menu";
import { Table, type TableData } from "./Table";

interface Props {
  title: string;
  /** Spans both columns. */
  wide?: boolean;
  /** Controls beside the title. */
  tools?: ComponentChildren;
  legend?: LegendEntry[];
  note?: ComponentChildren;
  /** Under the legend and the note. */
  footer?: ComponentChildren;
  /** The same facts as the picture, shown on request. */
  table?: () => TableData;
  /** For a figure that is a table and has no picture. */
  csv?: TableData;
  children: ComponentChildren;
}

export function Figure({ title, wide, tools, legend = [], note, footer, table, csv, children }: Props): JSX.Element {
  const [tabled, setTabled] = useState(false);
  const box = useRef<HTMLElement>(null);
  const saveAs = (format: "svg" | "png") => (): void => {
    const picture = box.current?.querySelector<SVGSVGElement>(".picture > svg");
    if (picture) attempt("save the picture", () => savePicture(picture, title, legend, format));
  };
  return (
    <section ref={box} class={wide ? "figure wide" : "figure"} aria-label={title}>
      <header>
        <h2>{title}</h2>
        {tools}
        <span class="exports">
          {csv && (
            <button type="button" class="link" onClick={() => saveTable(title, csv)}>
              CSV
            </button>
          )}
          {table && (
            <>
              <button type="button" class="link" aria-expanded={tabled} onClick={() => setTabled(!tabled)}>
                Table
              </button>
              <Menu
                label="Save"
                quiet
                items={[
                  ["SVG", saveAs("svg")],
                  ["PNG", saveAs("png")],
                  ["CSV", () => saveTable(title, table())],
                ]}
              />
            </>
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
      {footer}
      {tabled && table && <Table label={title} {...table()} />}
    </section>
  );
}
