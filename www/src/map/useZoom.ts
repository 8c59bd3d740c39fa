import { select } from "d3-selection";
import { type D3ZoomEvent, type ZoomTransform, zoom, zoomIdentity } from "d3-zoom";
import type { RefObject } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";

export interface Zoom {
  transform: ZoomTransform;
  by: (factor: number) => void;
  pan: (x: number, y: number) => void;
  reset: () => void;
}

/** Leaves the wheel and one finger to the page, until the map has been zoomed in. */
export function useZoom(svg: RefObject<SVGSVGElement | null>, width: number, height: number): Zoom {
  const [transform, setTransform] = useState(zoomIdentity);
  const behaviour = useMemo(() => zoom<SVGSVGElement, unknown>().scaleExtent([1, 60]), []);
  const target = () => select(svg.current as SVGSVGElement);
  const box: [[number, number], [number, number]] = [
    [0, 0],
    [width, height],
  ];
  behaviour
    .extent(box)
    .translateExtent(box)
    .clickDistance(4)
    .filter((event: WheelEvent & TouchEvent) => {
      if (event.type === "wheel") return event.ctrlKey || event.metaKey;
      if ((event.target as Element).closest(".movable")) return false;
      return (transform.k > 1 && !event.button) || event.touches?.length > 1;
    });
  useEffect(() => {
    behaviour.on("zoom", (event: D3ZoomEvent<SVGSVGElement, unknown>) => setTransform(event.transform));
    target().call(behaviour).on("dblclick.zoom", null);
  }, []);
  return {
    transform,
    by: (factor) => behaviour.scaleBy(target(), factor),
    pan: (x, y) => behaviour.translateBy(target(), x / transform.k, y / transform.k),
    reset: () => behaviour.transform(target(), zoomIdentity),
  };
}
