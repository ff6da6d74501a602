/** Where a picture in space is seen from. The angles are in degrees. */
export interface Orbit {
  readonly azimuth: number;
  readonly elevation: number;
  readonly zoom: number;
}

const within = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

/** An orbit that can be used, from numbers that may be missing or wild. */
export const orbitOf = ([azimuth = -58, elevation = 26, zoom = 1]: readonly number[] = []): Orbit => ({
  azimuth: azimuth % 360,
  elevation: within(elevation, -89, 89),
  zoom: within(zoom, 0.5, 4),
});
