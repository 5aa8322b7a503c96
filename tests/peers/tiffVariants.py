"""Has GDAL write TIFFs of many kinds, and beside each what GDAL reads from it."""
import itertools
import sys

import numpy as np
from osgeo import gdal

gdal.UseExceptions()
WIDTH, HEIGHT = 53, 37
TILED = "-co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=16"
random = np.random.default_rng(1)


def source(values, nodata=None):
    data = gdal.GetDriverByName("MEM").Create("", WIDTH, HEIGHT, len(values), gdal.GDT_Float64)
    data.SetGeoTransform([10, 0.01, 0, 46, 0, -0.01])
    data.SetProjection("EPSG:4326")
    data.WriteArray(values if len(values) > 1 else values[0])
    if nodata is not None:
        data.GetRasterBand(1).SetNoDataValue(nodata)
    return data


def height_options():
    types = "Byte Int16 UInt16 Int32 UInt32 Int64 UInt64 Float32 Float64".split()
    for kind, order, coding in itertools.product(types, ["LITTLE", "BIG"], ["NONE", "PACKBITS", "LZW", "DEFLATE", "ZSTD"]):
        predictors = [1] if coding in ("NONE", "PACKBITS") else [1, 2]
        # Some versions of libtiff cannot read back their own big-endian floating-point predictor.
        if len(predictors) > 1 and "Float" in kind and order == "LITTLE":
            predictors.append(3)
        for predictor in predictors:
            yield f"-ot {kind} -co ENDIANNESS={order} -co COMPRESS={coding} -co PREDICTOR={predictor}"
    for kind, coding in itertools.product(["Byte", "Int16", "Float32", "Float64"], ["LERC", "LERC_DEFLATE", "LERC_ZSTD"]):
        yield f"-ot {kind} -co COMPRESS={coding} {TILED}"
    for layout, coding in itertools.product([
        TILED, f"{TILED} -co SPARSE_OK=YES", f"{TILED} -co SPARSE_OK=YES -a_nodata none", "-co BLOCKYSIZE=5",
        "-co BIGTIFF=YES", "-co BIGTIFF=YES -co ENDIANNESS=BIG", "-b 1 -b 1 -b 1", "-b 1 -b 1 -co INTERLEAVE=BAND",
        "-a_scale 0.5 -a_offset -20", "-a_scale 0.5 -a_offset -20 -a_srs EPSG:4326+3855", "-mo AREA_OR_POINT=Point",
        "-a_scale 0.5 -co PROFILE=BASELINE", "-co PROFILE=BASELINE -co TFW=YES",
    ], ["NONE", "LZW -co PREDICTOR=2", "LERC"]):
        yield f"-ot Float32 {layout} -co COMPRESS={coding}"
    yield from ["-ot Float32 -b 1 -b 1 -b 1 -co COMPRESS=LZW -co PREDICTOR=3", "-ot Float32 -co NBITS=16",
                "-ot UInt16 -co NBITS=12", "-ot UInt32 -co NBITS=24", "-of COG -co BLOCKSIZE=16",
                "-ot UInt32 -co NBITS=24 -co ENDIANNESS=BIG",
                "-ot UInt16 -b 1 -b mask -a_nodata none -co ALPHA=YES", "-a_nodata none -mask mask,1",
                f"-a_nodata none -mask mask,1 {TILED} -mo MASK=INSIDE"]


def write_heights():
    values = random.uniform(1, 250, (1, HEIGHT, WIDTH))
    values[0, :16, :32] = 0
    data = source(values, nodata=0)
    for index, options in enumerate(height_options()):
        gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", "YES" if "INSIDE" in options else "NO")
        gdal.Translate(f"{index}.tif", data, options=options)
        written = gdal.Open(f"{index}.tif")
        band = written.GetRasterBand(1)
        heights = band.ReadAsArray().astype("float64") * (band.GetScale() or 1) + (band.GetOffset() or 0)
        heights[band.GetMaskBand().ReadAsArray() == 0] = np.nan
        heights.astype("<f4").tofile(f"{index}.raw")
        print(options)


def write_pictures():
    y, x = np.mgrid[:HEIGHT, :WIDTH]
    data = source(np.array([4 * x, 6 * y, 250 - 2 * x - y, np.where(x > 9, 255, 0)], "float64"))
    rgb = "-b 1 -b 2 -b 3 -co PHOTOMETRIC=RGB"
    rgba = "-co PHOTOMETRIC=RGB -co ALPHA=YES"
    for index, options in enumerate([
        "-b 1", rgb, rgba, f"{rgb} -co INTERLEAVE=BAND {TILED}", f"{rgba} -co COMPRESS=LZW -co PREDICTOR=2",
        f"{rgba} -co COMPRESS=LERC", f"{rgb} -co BIGTIFF=YES -co COMPRESS=ZSTD",
        f"-b 1 -b 2 -b 3 -co COMPRESS=JPEG -co PHOTOMETRIC=YCBCR {TILED}", "-b 1 -co COMPRESS=JPEG",
    ]):
        gdal.Translate(f"{index}.tif", data, options=f"-ot Byte {options}")
        bands = list(gdal.Open(f"{index}.tif").ReadAsArray().reshape(-1, HEIGHT, WIDTH))
        bands = bands * 3 if len(bands) == 1 else bands
        np.dstack((bands + [np.full_like(bands[0], 255)])[:4]).tofile(f"{index}.raw")
        print(options)


{"heights": write_heights, "pictures": write_pictures}[sys.argv[1]]()
