"""Writes one grid for each method of projection, and prints how it is stated and where GDAL puts a place in it."""
import json, sys
from osgeo import gdal, osr

gdal.PushErrorHandler("CPLQuietErrorHandler")
folder, cases = sys.argv[1], json.loads(sys.argv[2])
degrees = osr.SpatialReference()
degrees.SetFromUserInput("OGC:CRS84")
degrees.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)


def place_in(path, lat, lon):
    system = gdal.Open(path).GetSpatialRef()
    if not system:
        return None
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return osr.CoordinateTransformation(degrees, system).TransformPoint(lon, lat)[:2]


for number, (name, lat, lon) in enumerate(cases):
    system = osr.SpatialReference()
    system.SetFromUserInput(name + " +datum=WGS84" if name[0] == "+" and "+R=" not in name else name)
    grid = gdal.GetDriverByName("MEM").Create("", 2, 2, 1, gdal.GDT_Int16)
    grid.SetSpatialRef(system)
    grid.SetGeoTransform([0, 1, 0, 0, 0, -1])
    found = {}
    for driver, extension in ("GTiff", "tif"), ("AAIGrid", "asc"):
        path = f"{folder}/{number}.{extension}"
        gdal.GetDriverByName(driver).CreateCopy(path, grid)
        found[extension] = place_in(path, lat, lon)
    found["text"] = osr.CoordinateTransformation(degrees, system).TransformPoint(lon, lat)[:2] if name[0] == "+" else None
    print(json.dumps(found))
