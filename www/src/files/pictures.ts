// A picture as a file that stands alone: styles written out, with its title and legend.
import type { LegendEntry } from "../ui/legend";
import { download } from "./download";

const SVG = "http://www.w3.org/2000/svg";
const STYLES = [
  "fill",
  "fill-opacity",
  "stroke",
  "stroke-opacity",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
  "opacity",
  "font-size",
  "font-weight",
  "text-anchor",
  "dominant-baseline",
  "paint-order",
];
const [MARGIN, TITLE_HEIGHT, LINE_HEIGHT, PNG_SCALE] = [12, 34, 18, 3];

const GLYPHS: Record<LegendEntry["mark"], string> = {
  line: "━",
  dashed: "╍",
  dotted: "┅",
  band: "▬",
  block: "■",
  wash: "■",
  dot: "●",
  diamond: "◆",
  cross: "×",
  ring: "○",
};

function element(name: string, attributes: Record<string, string | number>, text = ""): SVGElement {
  const made = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.textContent = text;
  return made;
}

function styledCopy(source: SVGSVGElement): SVGElement {
  const copy = source.cloneNode(true) as SVGElement;
  const originals = [source, ...source.querySelectorAll("*")];
  [copy, ...copy.querySelectorAll("*")].forEach((part, index) => {
    const style = getComputedStyle(originals[index] as Element);
    for (const name of ["class", "style", "tabindex", "role"]) part.removeAttribute(name);
    for (const name of STYLES) part.setAttribute(name, style.getPropertyValue(name));
    if (part.tagName === "style") part.remove();
  });
  return copy;
}

function standalone(
  source: SVGSVGElement,
  title: string,
  legend: LegendEntry[],
): { text: string; width: number; height: number } {
  const theme = getComputedStyle(document.documentElement);
  const resolved = (color: string): string =>
    color.replace(/var\((.+)\)/, (_, name: string) => theme.getPropertyValue(name).trim());
  const width = source.clientWidth + 2 * MARGIN;
  const picture = styledCopy(source);
  picture.setAttribute("x", String(MARGIN));
  picture.setAttribute("y", String(TITLE_HEIGHT));
  const parts = [element("text", { x: MARGIN, y: 23, "font-size": 15, "font-weight": 700 }, title), picture];
  let [x, y] = [MARGIN, TITLE_HEIGHT + source.clientHeight + LINE_HEIGHT];
  for (const { text, color, mark } of legend) {
    const length = 30 + 6.2 * text.length;
    if (x > MARGIN && x + length > width) [x, y] = [MARGIN, y + LINE_HEIGHT];
    const opacity = mark === "wash" || mark === "band" ? 0.3 : 1;
    parts.push(
      element("text", { x, y, fill: resolved(color), opacity }, GLYPHS[mark]),
      element("text", { x: x + 16, y }, text),
    );
    x += length;
  }
  const height = y + MARGIN;
  const root = element("svg", {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    fill: resolved("var(--ink)"),
    "font-family": "Helvetica, Arial, sans-serif",
    "font-size": 12,
  });
  root.append(element("rect", { width, height, fill: resolved("var(--surface)") }), ...parts);
  // XML cannot hold control characters, even escaped.
  return { text: new XMLSerializer().serializeToString(root).replace(/(?![\t\n])\p{Cc}/gu, "\ufffd"), width, height };
}

export async function savePicture(
  source: SVGSVGElement,
  title: string,
  legend: LegendEntry[],
  format: "svg" | "png",
): Promise<void> {
  const { text, width, height } = standalone(source, title, legend);
  if (format === "svg") return download(title, "svg", new Blob([text], { type: "image/svg+xml" }));
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), {
    width: PNG_SCALE * width,
    height: PNG_SCALE * height,
  });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error("the browser could not make a PNG");
  download(title, "png", blob);
}
