// What the keys of scenes mean. A question's layer needs nothing here, since its options describe themselves.

export const SCENE = {
  $schema: "The path of [scene.schema.json](../scene.schema.json), for completion in an editor.",
  view: "What the picture shows. See [the view](#the-view).",
  background: "The colour behind the layers.",
  overlay: "Whether to leave out the relief and the background, so that the picture lies over other maps.",
  layers: "The layers, from the bottom up.",
};

export const VIEW = {
  projection: "The [projection](projections.md). The default is `mercator`.",
  size: "`[width, height]` in pixels, a width, or one pixel for each post. The default is 1024 on the long side.",
  center: "The place in the middle.",
  scale: "The denominator of the map scale, such as 50000.",
  bbox: "The area to show, in place of a centre and a scale.",
  rotate: "Turns the map by so many degrees clockwise.",
  paper: "The size of a sheet to print, such as `A4`, in place of `size`.",
  landscape: "Turns the sheet on its side.",
  pages: "Makes a PDF of overlapping sheets at the `scale`, over the `bbox` or along the routes.",
  dpi: "The sheet's dots per inch.",
  declination: "A date, such as `2026-06-21`, for which a sheet shows magnetic north.",
  zone: "The zone of the `utm` projection.",
  northern: "Whether that zone is in the northern hemisphere.",
  ellipsoid: "The name of the ellipsoid, for `utm` and `lambert`. The default is WGS 84.",
  centralMeridian: "The central meridian of `lambert`, in degrees.",
  parallels: "The two standard parallels of `lambert`, in degrees.",
  referenceLat: "The latitude of the origin of `lambert`, in degrees.",
  falseEasting: "The false easting of `lambert`, in metres.",
  falseNorthing: "The false northing of `lambert`, in metres.",
};

/** Keys that several layers share. A layer takes a group if it has all of its keys. */
export const GROUPS = {
  "Height keys": {
    source: "The elevation files or folders. By default, those of the terrain layer below.",
    fillVoids: "Fills gaps in the data from the heights around them.",
    fillSea: "Takes the open sea as 0 m where there is no data.",
    sourceCrs: "The coordinate system of the files, such as `EPSG:32616`.",
    sourceUnit: "The unit of the files' heights.",
    sourceAbove: "What the files' heights are measured from.",
    sourceEncoding: "How terrain tiles hold their heights. By default it is told from the tiles.",
    sourceZoom: "The deepest zoom of terrain tiles to read.",
    cache: "The folder for downloads, relative to the scene file.",
    offline: "Uses only what is in the cache.",
    maxDownload: "The most bytes to fetch. The default is 2,000,000,000.",
    mirror: "A URL that has the Copernicus buckets under it.",
    followUrls: "Lets a local VRT or TileJSON name URLs.",
  },
  "Relief keys": {
    style: "How heights are drawn. The default is `relief`.",
    ramp: "The colours: a ramp's name, a file, or a list of `[value, colour]`.",
    range: "The `[min, max]` that the ramp is fitted to. Set it to give several maps the same colours.",
    sea: "The colour of the sea, or `false` for none. The default comes from the ramp.",
    azimuth: "Where the light comes from, in degrees clockwise from the top of the picture. The default is 315.",
    altitude: "The light's angle above the horizon, in degrees. The default is 45.",
    zFactor: "Multiplies heights for shading. The default is 1, which `relief` raises for low ground and small scales.",
    shadows: "Casts shadows, from ground outside the view too, in the styles `relief`, `hillshade` and `avalanche`.",
    sun: "A time with its offset, such as `2025-12-21T15:30-05:00`. The sun then sets `azimuth` and `altitude`.",
    multidirectional: "Lights the ground from four directions.",
    opacity: "From 0, which is clear, to the default of 1.",
    contrast: "The contrast of the `openmap-` styles.",
    bandHeight: "The metres or feet in each band of the `openmap-` styles. The default is 25.",
    colorTable: "The `greys` and `colors` of the `openmap-` styles.",
  },
  "Drawing keys": {
    attributes: "Data of your own, which is kept with the shape.",
    lineColor: "The colour of lines and letters.",
    lineWidth: "The width of lines, in pixels.",
    fillColor: "The colour inside a shape, or of a box behind text.",
    selectColor: "The colour of lines while `selected` is true.",
    mattingColor: "The colour of a border along both sides of a line.",
    lineJoin: "The shape of a line's corners.",
    lineCap: "The shape of a line's ends.",
    dash: "The lengths of dashes and gaps in turn, in pixels.",
    selected: "Draws lines in `selectColor`.",
    textureMask: "A `Canvas` to repeat over the fill.",
    label:
      "Words beside the shape, or an object with `text`, `size`, `bold`, `color`, `haloColor`, `declutter`, `x`, `y`.",
  },
  "Position keys": {
    at: "The place on the map.",
    x: "Pixels to the right of `at`, or else of the picture's left edge.",
    y: "Pixels below `at`, or else below the picture's top.",
  },
};

const segments = "The number of straight pieces in a curve. The default keeps it within a quarter of a pixel.";
const edges = { lineType: "The path that a line takes between two places.", segments };
const circle = { center: "The place in the middle.", radius: "The radius on the ground, such as `5km`.", segments };
const corner = "The corner of the picture. Panels in one corner stack.";
const rotate = "Turns it by so many degrees clockwise.";
const mode = "How pixels are resampled.";
const picture = {
  width: "Its own width in pixels, if there is no `source`.",
  height: "Its own height in pixels, if there is no `source`.",
  rotate,
  upright: "Keeps it upright when the map is turned.",
  scaleTo: "Its width and height on the map, in pixels. By default, its own.",
  mode,
};

/** Each type of layer, as a sentence about it and the meanings of its own keys. */
export const LAYERS = {
  "terrain": ["A picture of heights. Give it a `source`.", {}],
  "grid": ["Values that the scene itself holds, drawn like heights.", {
    west: "The longitude of the first column.",
    south: "The latitude of the first row.",
    lonStep: "Degrees between columns.",
    latStep: "Degrees between rows.",
    columns: "The number of columns.",
    rows: "The number of rows.",
    data: "The values, column by column from the south-west, with `null` for a gap.",
  }],
  "geojson": ["Shapes from a file.", {
    source: "A GeoJSON, GPX, KML, KMZ, CSV, FPL or IGC file, a mission, or a GeoJSON object.",
    crs: "The system of a table or of GeoJSON that states none, such as `EPSG:27700`.",
    style: "Defaults for the features' simplestyle properties, such as `stroke` and `fill`.",
    label: "The property to write beside each feature, or `false` for none. The default is `title`.",
  }],
  "image": ["A picture that lies on the ground, and is warped with the map.", {
    source: "The picture's file.",
    bbox: "The area that it covers. Without this, its world file or GeoTIFF tags place it.",
    worldFile: "The world file, if it is not the one beside the picture.",
    crs: "The coordinate system of the world file.",
    mode,
    opacity: "From 0, which is clear, to 1.",
    shaded: "Shades it by the terrain layer below.",
  }],
  "raster": ["A picture that keeps its size in pixels, placed by its top left corner.", {
    ...picture,
    source: "The picture's file.",
    pixels: "The colour of each pixel, row by row.",
    bytes: "Each pixel's index in `colors`, row by row.",
    colors: "The palette for `bytes`.",
    image: "A `Canvas` to draw.",
    transparent: "Its opacity, from 0, which is clear, to the default of 255.",
  }],
  "bitmap": ["A picture in two colours, placed by its top left corner.", {
    ...picture,
    source: "An `.xbm` file.",
    bits: "Its bytes, as in an `.xbm` file.",
  }],
  "point": ["A marker.", { radius: "Its radius in pixels.", shape: "Its shape." }],
  "line": ["A line between two places.", { ...edges, from: "Where it starts.", to: "Where it ends." }],
  "poly": ["A line through several places, or a polygon.", {
    ...edges,
    points: "Its corners on the ground.",
    holes: "The corners of each hole.",
    pixels: "Its corners as `x` and `y` in pixels, in place of `points`.",
    closed: "Joins the last corner to the first. A `fillColor` or `holes` do that too.",
  }],
  "rect": ["A box of degrees or of pixels.", {
    ...edges,
    bbox: "The area that it covers.",
    width: "Its width in pixels, with a position in place of `bbox`.",
    height: "Its height in pixels.",
  }],
  "circle": ["A circle on the ground.", circle],
  "arc": ["A part of a circle on the ground.", {
    ...circle,
    start: "The bearing at which it starts, in degrees.",
    extent: "The degrees that it runs clockwise.",
    closure: "How its ends are joined.",
  }],
  "text": ["A label.", {
    text: "The words.",
    size: "The height of the font, in pixels.",
    anchor: "The part of the text that lies on the position. The default is `center`.",
    rotate,
    haloColor: "The colour of an outline around the letters.",
    haloWidth: "The width of that outline, in pixels. The default is 1.5.",
    bold: "Makes the letters bold.",
    declutter: "Unless this is false, the label is left out where it would overlap an earlier one or a panel.",
  }],
  "group": ["Layers that are shown or hidden together.", { layers: "Its layers, from the bottom up." }],
  "outline": ["The edge of the map, such as the rim of a globe.", {}],
  "coastlines": ["Natural Earth's coasts.", { detail: "Which of its sets to draw. The default suits the scale." }],
  "graticule": ["Lines of latitude and longitude.", {
    step: "Degrees between lines. The default suits the view.",
    labels: "Whether the lines are numbered.",
  }],
  "utm-grid": ["The lines and figures of UTM or MGRS.", {
    kind: "Which grid to draw.",
    spacing: "The distance between lines, such as `1km`. The default suits the scale.",
    labels: "Whether the lines are numbered.",
  }],
  "scale-bar": ["A bar that is true across the centre of the map.", { corner, unit: "The unit of distance." }],
  "legend": ["A key to the colours of the layers below.", {
    corner,
    title: "Its heading.",
    unit: "The unit of heights. The default is metres.",
    terrain: "`false` leaves out the terrain's colours.",
  }],
  "title": ["A heading.", { text: "The words.", subtitle: "A second line.", corner, color: "The letters' colour." }],
  "coverage": ["The DTED cells that some folders hold.", {
    source: "The folders and zipped packs, or a coverage file.",
    colors: "The colours of levels 0, 1 and 2.",
    opacity: "From 0, which is clear, to 1.",
    fill: "Fills the cells, which are otherwise only outlined.",
    voids: "Dashes the cells that are partly void, and fills them only where they have heights.",
  }],
  "contours": ["Contour lines.", {
    attributes: "Data of your own, which is kept with the lines.",
    lineColor: "The colour of the lines.",
    lineWidth: "The width of the lines, in pixels.",
    interval: "The height between lines, in metres or as a length such as `100ft`.",
    indexEvery: "Every so many lines, one is heavier and labelled. The default is 5, and 0 is none.",
    labels: "Whether heights are written along the lines.",
    labelSize: "The height of the font, in pixels.",
  }],
  "peaks": ["Spot heights on the most prominent summits.", {
    prominence: "The least prominence, in metres or as a length such as `100ft`. The default suits the scale.",
    unit: "The unit of the figures. The default is that of the contours below, or else metres.",
    labelSize: "The height of the font, from 4 to 48.",
    color: "The colour of the dots and figures.",
  }],
};
