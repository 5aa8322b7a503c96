// The lists of angles that other programs read. Each counts azimuths in its own way, and none says so in the file.
import { formatNumber } from "../../base/text.ts";
import { modulo } from "../../math/mod.ts";

/** Degrees clockwise from true north, and above the level. */
export interface Direction {
  readonly azimuth: number;
  readonly angle: number;
}

/** How one program wants a horizon that goes all round. */
export interface HorizonLayout {
  readonly program: string;
  /** The least angle that it holds. */
  readonly lowest: number;
  /** The steps between azimuths that it holds, if not all. */
  readonly steps?: { readonly rule: string; allows(step: number): boolean };
  /** The lines of a horizon that runs clockwise from north. */
  lines(horizon: readonly Direction[]): string[];
}

const DECIMALS = 3;
const ROUNDING = 1e-9;

/** Each layout, by its name in the option `format`. */
export const HORIZON_LAYOUTS = {
  pvgis: {
    program: "PVGIS",
    lowest: 0,
    steps: { rule: "divides 360°", allows: (step) => Math.abs(360 / step - Math.round(360 / step)) < ROUNDING },
    lines: (horizon) => horizon.map(({ angle }) => formatNumber(angle, DECIMALS)),
  },
  pvsol: {
    program: "PV*SOL",
    lowest: 0,
    steps: { rule: "is a whole number of degrees", allows: Number.isInteger },
    lines: (horizon) => horizon.map(fromSouth).sort((a, b) => a.azimuth - b.azimuth).map(pairOf),
  },
  stellarium: {
    program: "Stellarium",
    lowest: -90,
    lines: (horizon) => horizon.map(pairOf),
  },
} satisfies Record<string, HorizonLayout>;

/** The text of a horizon in a layout. Angles that are too low for it are raised. */
export function formatHorizon(horizon: readonly Direction[], { lowest, lines }: HorizonLayout): string {
  return `${lines(horizon.map(({ azimuth, angle }) => ({ azimuth, angle: Math.max(lowest, angle) }))).join("\n")}\n`;
}

/** South is 0, east is −90 and north is −180. */
function fromSouth({ azimuth, angle }: Direction): Direction {
  return { azimuth: modulo(azimuth, 360) - 180, angle };
}

function pairOf({ azimuth, angle }: Direction): string {
  return `${formatNumber(azimuth, DECIMALS)} ${formatNumber(angle, DECIMALS)}`;
}
