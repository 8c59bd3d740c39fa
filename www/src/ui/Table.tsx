import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { figure, SCHEME_NAMES, SCHEMES, SHORT_NAMES } from "../words";
import { useWidth } from "./useWidth";

export type Cell = string | number | null | undefined;

export interface TableData {
  columns: string[];
  rows: Cell[][];
  /** Without this, fractions show three significant digits. */
  decimals?: number;
}

interface Props extends TableData {
  label: string;
  /** Makes the first cell of each row a button. */
  onPick?: (row: number) => void;
  isPicked?: (row: number) => boolean;
}

const IS_SMALL = matchMedia("(max-width: 720px)").matches;
/** A small screen gets a few rows at a time, since a box that scrolls hides the rest without saying so. */
const PAGE_ROWS = IS_SMALL ? 16 : 150;

/** A table with a row for each scheme, turned so that it has few columns. */
export function turned({ columns, rows }: TableData): TableData {
  const [names = [], ...rest] = columns.map((title, column) => [title, ...rows.map((row) => row[column])]);
  const heading = (name: Cell): string => {
    const scheme = SCHEMES.find((scheme) => SCHEME_NAMES[scheme] === name);
    return scheme && IS_SMALL ? SHORT_NAMES[scheme] : String(name);
  };
  return { columns: names.map(heading), rows: rest };
}

export function Table({ label, columns, rows, decimals, onPick, isPicked }: Props): JSX.Element {
  const [limit, setLimit] = useState(PAGE_ROWS);
  const [box, width] = useWidth<HTMLElement>();
  // Where the columns do not fit side by side, each row becomes a list.
  const [needed, setNeeded] = useState(0);
  useLayoutEffect(() => {
    const { scrollWidth = 0, clientWidth = 0 } = box.current ?? {};
    if (scrollWidth > clientWidth + 1) setNeeded(scrollWidth);
  });
  const shown = (cell: Cell): string => {
    if (typeof cell === "number" && decimals !== undefined) return cell.toFixed(decimals);
    return typeof cell === "string" || Number.isInteger(cell) ? String(cell) : figure(cell);
  };
  return (
    <section
      ref={box}
      class={width < needed ? "scroller rows listed" : "scroller rows"}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
      tabIndex={0}
      aria-label={`${label}, as a table`}
    >
      <table>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, limit).map(([first, ...rest], row) => (
            <tr key={row} class={isPicked?.(row) ? "picked" : undefined}>
              <th scope="row">
                {onPick ? (
                  <button type="button" class="link" aria-pressed={isPicked?.(row)} onClick={() => onPick(row)}>
                    {shown(first)}
                  </button>
                ) : (
                  shown(first)
                )}
              </th>
              {rest.map((cell, column) => (
                <td key={column} data-column={columns[column + 1]}>
                  {shown(cell)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > limit && (
        <button type="button" class="link" onClick={() => setLimit(2 * limit)}>
          Show more of the {rows.length} rows
        </button>
      )}
    </section>
  );
}
