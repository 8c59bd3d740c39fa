import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { figure } from "../words";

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

const PAGE_ROWS = 150;

export function Table({ label, columns, rows, decimals, onPick, isPicked }: Props): JSX.Element {
  const [limit, setLimit] = useState(PAGE_ROWS);
  const shown = (cell: Cell): string => {
    if (typeof cell === "number" && decimals !== undefined) return cell.toFixed(decimals);
    return typeof cell === "string" || Number.isInteger(cell) ? String(cell) : figure(cell);
  };
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section class="scroller" tabIndex={0} aria-label={`${label}, as a table`}>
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
                <td key={column}>{shown(cell)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > limit && (
        <button type="button" class="link" onClick={() => setLimit(limit + PAGE_ROWS)}>
          Show more of the {rows.length} rows
        </button>
      )}
    </section>
  );
}
