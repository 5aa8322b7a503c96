// Systems as Esri's programs write them.
const degrees = (name, datum, spheroid) =>
  `GEOGCS["${name}",DATUM["${datum}",SPHEROID[${spheroid}]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]`;

export const WGS_84 = degrees("GCS_WGS_1984", "D_WGS_1984", '"WGS_1984",6378137.0,298.257223563');
export const TOKYO = degrees("GCS_Tokyo", "D_Tokyo", '"Bessel_1841",6377397.155,299.1528128');

/** UTM's zone 11 on some degrees, in a unit of some metres. */
export function zone11(base, metres = 1) {
  return `PROJCS["Zone_11",${base},PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",${500_000 / metres}],` +
    'PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",-117.0],PARAMETER["Scale_Factor",0.9996],' +
    `PARAMETER["Latitude_Of_Origin",0.0],UNIT["${metres === 1 ? "Meter" : "Foot"}",${metres}]]`;
}

/** A system of heights, to follow one of places. */
export function vertcs(datum, metres = 1, direction = 1) {
  return `,VERTCS["Heights",${datum},PARAMETER["Vertical_Shift",0.0],PARAMETER["Direction",${direction}],` +
    `UNIT["Unit",${metres}]]`;
}
