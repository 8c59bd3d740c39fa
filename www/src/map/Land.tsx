// Coasts and borders behind a geographic network.
import { geoMercator, geoPath } from "d3-geo";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { feature } from "topojson-client";
import type { Xy } from "./geometry";

/** Natural Earth's countries as TopoJSON, put in by the build. */
declare const LAND_SOURCE: string;

let countries: ReturnType<typeof feature> | undefined;

function outline(origin: Xy, degree: number, [width, height]: Xy): string {
  if (!countries) {
    const topology = JSON.parse(LAND_SOURCE);
    countries = feature(topology, topology.objects.countries);
  }
  const projection = geoMercator()
    .scale((degree * 180) / Math.PI)
    .translate([...origin])
    .precision(0)
    .clipExtent([
      [-2, -2],
      [width + 2, height + 2],
    ]);
  return geoPath(projection).digits(1)(countries) ?? "";
}

/** In a view that is narrower than this many degrees, the outline is too coarse to be true. */
const FINEST = 1.5;

export function Land({ toScreen, size }: { toScreen: (point: Xy) => Xy; size: Xy }): JSX.Element | null {
  const origin = toScreen([0, 0]);
  const degree = toScreen([1, 0])[0] - origin[0];
  const isFine = size[0] / degree < FINEST;
  const path = useMemo(() => (isFine ? "" : outline(origin, degree, size)), [...origin, degree, ...size]);
  return path ? <path class="land" d={path} /> : null;
}
