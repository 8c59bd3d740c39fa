import type { Xy } from "./geometry";

type Box = [left: number, top: number, right: number, bottom: number];

const LETTER_WIDTH = 6.3;
const LINE_HEIGHT = 13;
const MOST_LETTERS = 18;

export const shortened = (name: string): string =>
  name.length > MOST_LETTERS ? `${name.slice(0, MOST_LETTERS - 1)}…` : name;

const overlap = (a: Box, b: Box): boolean => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

/** The centre of each label, in `order` of importance. One with no free place is left out until the user zooms in. */
export function placeLabels(
  names: string[],
  points: Xy[],
  order: number[],
  radius: number,
  [width, height]: Xy,
): Map<number, Xy> {
  const taken: Box[] = points.map(([x, y]) => [x - radius, y - radius, x + radius, y + radius]);
  const places = new Map<number, Xy>();
  for (const node of order) {
    const [x, y] = points[node] ?? [0, 0];
    const half = (LETTER_WIDTH * shortened(names[node] ?? "").length) / 2 + 1;
    const [across, down] = [radius + 2 + half, radius + 1 + LINE_HEIGHT / 2];
    const offsets: Xy[] = [
      [0, -down],
      [across, 0],
      [-across, 0],
      [0, down],
      [half, -down],
      [-half, -down],
      [half, down],
      [-half, down],
    ];
    for (const [dx, dy] of offsets) {
      const box: Box = [x + dx - half, y + dy - LINE_HEIGHT / 2, x + dx + half, y + dy + LINE_HEIGHT / 2];
      if (box[0] < 0 || box[1] < 0 || box[2] > width || box[3] > height || taken.some((other) => overlap(box, other)))
        continue;
      taken.push(box);
      places.set(node, [x + dx, y + dy]);
      break;
    }
  }
  return places;
}
