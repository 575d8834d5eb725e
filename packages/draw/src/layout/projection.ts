import type { Points } from "./points";

const RADIANS = Math.PI / 180;
/** A network that spans more degrees than this is drawn on a map of the world. */
const WIDEST_REGION = 100;

/** Whether coordinates can be degrees. Whole numbers throughout are taken for a drawing's grid. */
export function looksGeographic({ x, y }: Points): boolean {
  const outside = x.some((value) => value < -180 || value > 360) || y.some((v) => Math.abs(v) > 90);
  const fractional = (value: number): boolean => Math.abs(value % 1) > 0;
  return !outside && (x.some(fractional) || y.some(fractional));
}

/** The shortest arc that holds all longitudes. It may cross the date line. */
function longitudeRange(longitudes: Float64Array): { middle: number; span: number } {
  const sorted = longitudes
    .filter((value) => !Number.isNaN(value))
    .map((value) => ((value % 360) + 540) % 360)
    .sort();
  let start = sorted[0];
  let span = sorted[sorted.length - 1] - start;
  // A network around the whole world keeps the usual map, which ends at the date line.
  for (let at = 1; at < sorted.length; at++) {
    const around = 360 - (sorted[at] - sorted[at - 1]);
    if (around < Math.min(span, 240)) [start, span] = [sorted[at], around];
  }
  return { middle: start + span / 2 - 180, span };
}

type Projection = (longitude: number, latitude: number) => readonly [number, number];

/** Lambert's azimuthal equal-area projection, centred on the meridian 0 at a latitude. */
function azimuthal(centre: number): Projection {
  const [sin, cos] = [Math.sin(centre), Math.cos(centre)];
  return (longitude, latitude) => {
    const towards = Math.cos(latitude) * Math.cos(longitude);
    const scale = Math.sqrt(2 / (1 + sin * Math.sin(latitude) + cos * towards));
    return [
      scale * Math.cos(latitude) * Math.sin(longitude),
      scale * (cos * Math.sin(latitude) - sin * towards),
    ];
  };
}

/** Kavrayskiy VII. */
const world: Projection = (longitude, latitude) => [
  1.5 * longitude * Math.sqrt(1 / 3 - (latitude / Math.PI) ** 2),
  latitude,
];

/** Longitudes and latitudes in degrees as a map with north at the top. NaN stays NaN. */
export function project({ x, y }: Points): Points {
  const { middle, span } = longitudeRange(x);
  const latitudes = y.filter((value) => !Number.isNaN(value)).sort();
  const [south, north] = [latitudes[0], latitudes[latitudes.length - 1]];
  const regional = Math.max(span, north - south) <= WIDEST_REGION;
  const projection = regional ? azimuthal(((south + north) / 2) * RADIANS) : world;
  const map = { x: new Float64Array(x.length), y: new Float64Array(x.length) };
  x.forEach((longitude, at) => {
    const east = ((((longitude - middle) % 360) + 540) % 360) - 180;
    const [right, up] = projection(east * RADIANS, y[at] * RADIANS);
    map.x[at] = right;
    map.y[at] = -up;
  });
  return map;
}
