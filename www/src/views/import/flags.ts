// The core's messages name command-line flags. Here each is a field of the dialog, or a button that sets one.
import type { Choices, Coordinates, Decimal, LengthUnit, TableKind } from "../../core";
import { parseRoles, type RoleChoice, rolesInWords, writeRoles } from "./roles";

export type Choice = keyof Choices;

export const LABELS: Record<Choice, string> = {
  wavelengths: "Wavelengths",
  transceivers: "Transceivers",
  channel_rate: "Channel rate",
  channel_gbps: "Gbit/s in a channel",
  generator: "Traffic generator",
  mirror: "Mirror one-way demands",
  skip_unmatched: "Skip unmatched nodes",
  table: "Read as",
  decimal: "Decimal mark",
  coordinates: "Coordinates",
  length_unit: "Lengths in",
  encoding: "Encoding",
  sheet: "Sheets",
  columns: "Columns",
  traffic_columns: "Traffic’s columns",
  node_columns: "Nodes’ columns",
};

export const MENUS = {
  table: {
    "edge-list": "an edge list",
    "adjacency-list": "an adjacency list",
    "adjacency-matrix": "an adjacency matrix",
    "traffic-list": "a traffic list",
    "traffic-matrix": "a traffic matrix",
  } satisfies Record<TableKind, string>,
  decimal: { point: "point", comma: "comma" } satisfies Record<Decimal, string>,
  coordinates: { degrees: "degrees", plane: "plane" } satisfies Record<Coordinates, string>,
  length_unit: { km: "km", m: "metres", miles: "miles" } satisfies Record<LengthUnit, string>,
};

/** Flags that are no choice of the import. */
const OTHER_FLAGS = new Map([
  ["traffic", "a traffic file"],
  ["nodes", "a node table"],
  ["node-failures", "“Node failures”, under Edit,"],
]);

export interface Piece {
  text: string;
  /** The field that it names. */
  choice?: Choice;
  /** Set if the message gives the value too. */
  apply?: (choices: Choices) => Choices;
}

function choiceOf(flag: string): Choice | undefined {
  const name = flag === "as" ? "table" : flag.replace("-", "_");
  return Object.hasOwn(LABELS, name) ? (name as Choice) : undefined;
}

function rolesPiece(choice: RoleChoice, value: string): Piece {
  if (value.includes("=N")) return { text: "the menus over the columns" };
  const roles = parseRoles(value);
  const apply = (choices: Choices): Choices => ({
    ...choices,
    [choice]: writeRoles({ ...parseRoles(choices[choice]), ...roles }),
  });
  return { text: rolesInWords(roles), choice, apply };
}

/** `next` is the word after the flag, which may or may not be its value. */
function flagPieces(flag: string, next: string): Piece[] {
  const [choice, value, after] = [choiceOf(flag), next.trim(), { text: next }];
  if (!choice) return [{ text: OTHER_FLAGS.get(flag) ?? `--${flag}` }, after];
  const setting = (text: string, to: unknown): Piece => ({ text, choice, apply: (all) => ({ ...all, [choice]: to }) });
  const menu: Record<string, string> = MENUS[choice as keyof typeof MENUS] ?? {};
  if (Object.hasOwn(menu, value)) return [setting(`${LABELS[choice]} ${menu[value]}`, value)];
  if (choice === "mirror" || choice === "skip_unmatched") return [setting(LABELS[choice], true), after];
  if (choice.endsWith("columns") && value.includes("=")) return [rolesPiece(choice as RoleChoice, value)];
  return [{ text: `“${LABELS[choice]}”`, choice }, after];
}

/** A flag in brackets, or a flag with the word after it. */
const FLAG = / \(--([a-z-]+)\)|(?<=^|\s)--([a-z-]+)( [\w-]+(?:=[\w-]+(?:,\w+=[\w-]+)*)?)?/g;

export function piecesOf(message: string): Piece[] {
  const pieces: Piece[] = [];
  let done = 0;
  for (const { 0: whole, 1: aside, 2: flag = "", 3: next = "", index } of message.matchAll(FLAG)) {
    const choice = aside && choiceOf(aside);
    pieces.push({ text: message.slice(done, index) }, ...(choice ? [{ text: "", choice }] : flagPieces(flag, next)));
    done = index + whole.length;
  }
  return [...pieces, { text: message.slice(done) }];
}
