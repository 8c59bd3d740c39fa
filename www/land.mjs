// Natural Earth's countries, which are in the public domain, thinned to what a backdrop needs.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { quantize } from "topojson-client";
import { filter, filterWeight, presimplify, quantile, simplify, sphericalRingArea } from "topojson-simplify";

const KEPT_POINTS = 0.3;
/** In steradians: about 400 km². */
const LEAST_ISLAND = 1e-5;
/** Steps around the equator: about 2 km each. */
const GRID = 2e4;

export async function land() {
  const atlas = JSON.parse(await readFile(createRequire(import.meta.url).resolve("world-atlas/countries-50m.json")));
  const geometries = atlas.objects.countries.geometries.map(({ type, arcs }) => ({ type, arcs }));
  const weighed = presimplify({ ...atlas, objects: { countries: { type: "GeometryCollection", geometries } } });
  const thinned = simplify(weighed, quantile(weighed, KEPT_POINTS));
  const fitted = quantize(thinned, GRID);
  return JSON.stringify(filter(fitted, filterWeight(fitted, LEAST_ISLAND, sphericalRingArea)));
}
