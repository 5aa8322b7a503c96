"""Writes the EPSG code of each State Plane zone, as GDAL knows them. Usage: python3 tests/tools/makeStatePlanes.py"""
import textwrap
from osgeo import gdal, osr

gdal.PushErrorHandler("CPLQuietErrorHandler")


def codes(is_nad83):
    for zone in range(100, 5500):
        system = osr.SpatialReference()
        if zone % 100 <= 10 and system.SetStatePlane(zone, is_nad83) == 0 and system.GetAuthorityCode(None):
            yield f"{zone}:{system.GetAuthorityCode(None)},"


with open("lib/formats/placement/statePlanes.data.ts", "w") as out:
    out.write("// Made by tests/tools/makeStatePlanes.py from GDAL's list of zones and the EPSG Dataset (IOGP).\n\n")
    out.write("/** For each datum, the EPSG code of each State Plane zone by its FIPS number. */\n")
    out.write("export const STATE_PLANES: Record<string, Record<string, number>> = {\n")
    for datum in "NAD27", "NAD83":
        rows = textwrap.fill(" ".join(codes(int(datum == "NAD83"))), 120, initial_indent="    ", subsequent_indent="    ")
        out.write(f"  {datum}: {{\n{rows}\n  }},\n")
    out.write("};\n")
