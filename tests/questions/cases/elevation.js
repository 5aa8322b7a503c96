/** Files that the options name, by their names. */
export const files = { "points.csv": "name,lat,lon\nA,36.5912,-84.2623\n", "others.csv": "lat,lon\n36.58,-84.27\n" };

/** A small call for places, and one for a table. */
export const calls = [{ at: "36.5862,-84.2673" }, { points: "points.csv" }];

/** Another value for each of its own options. */
export const changes = { at: "36.58,-84.27", points: "others.csv", above: "ellipsoid", unit: "ft", method: "nearest" };
