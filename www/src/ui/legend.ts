export interface LegendEntry {
  text: string;
  color: string;
  mark: "line" | "dashed" | "dotted" | "band" | "block" | "wash" | "dot" | "diamond" | "cross" | "ring";
}
