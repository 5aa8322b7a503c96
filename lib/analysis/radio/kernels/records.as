// What the kernel keeps in memory. The records that mod.ts writes have their fields in the same order there.

/** A list of doubles. */
@unmanaged export class Doubles {
  @inline @operator("[]") get(index: i32): f64 {
    return load<f64>(changetype<usize>(this) + (index << 3));
  }

  @inline @operator("[]=") set(index: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + (index << 3), value);
  }
}

/** A list of integers. */
@unmanaged export class Integers {
  @inline @operator("[]") get(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + (index << 2));
  }

  @inline @operator("[]=") set(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + (index << 2), value);
  }
}

const CURVE_BYTES = 5 * sizeof<f64>();

/** The `Medium` of itm/medium.ts, with its statistics. Two climate curves follow it. */
@unmanaged export class Medium {
  frequency: f64;
  cubeRootOfFrequency: f64;
  logFrequency: f64;
  waveNumber: f64;
  seaLevelRefractivity: f64;
  impedanceReal: f64;
  impedanceImaginary: f64;
  impedanceModulus: f64;
  isMedian: f64;
  timeDeviate: f64;
  locationDeviate: f64;
  situationDeviate: f64;
  timeFactor: f64;
  statisticsWaveNumber: f64;
  scatterOnset: f64;
  /** The flags that every path earns. */
  cautions: f64;

  @inline get medianCurve(): Doubles {
    return changetype<Doubles>(changetype<usize>(this) + offsetof<Medium>());
  }

  @inline get timeCurve(): Doubles {
    return changetype<Doubles>(changetype<usize>(this) + offsetof<Medium>() + CURVE_BYTES);
  }
}

/** The `End` of itm/geometry.ts. */
@unmanaged export class End {
  height: f64;
  effectiveHeight: f64;
  horizonDistance: f64;
  horizonAngle: f64;
  smoothHorizon: f64;
}

/** The `Geometry` of itm/geometry.ts, and its `DiffractionLine`. Its two ends follow it. */
@unmanaged export class Path {
  /** Its receiver's point on the ray, and its place among the points that are wanted. */
  last: i32;
  slot: i32;
  distance: f64;
  irregularity: f64;
  refractivity: f64;
  earthRadius: f64;
  bend: f64;
  leastAttenuation: f64;
  intercept: f64;
  slope: f64;
  scale: f64;
  withinHorizons: f64;

  @inline get from(): End {
    return changetype<End>(changetype<usize>(this) + offsetof<Path>());
  }

  @inline get to(): End {
    return changetype<End>(changetype<usize>(this) + offsetof<Path>() + offsetof<End>());
  }

  @inline get horizons(): f64 {
    return this.from.horizonDistance + this.to.horizonDistance;
  }

  @inline get smoothHorizons(): f64 {
    return this.from.smoothHorizon + this.to.smoothHorizon;
  }

  /** The path some places later in a list. */
  @inline after(count: i32): Path {
    return changetype<Path>(changetype<usize>(this) + count * PATH_BYTES);
  }
}

const PATH_BYTES: i32 = <i32> (offsetof<Path>() + 2 * offsetof<End>());
