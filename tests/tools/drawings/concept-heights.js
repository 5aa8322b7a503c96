// Draws the four things that a height is measured from.

import { BLUE, bump, DASHED, dot, INK, landscape, pathOf, RED, WIDTH, write } from "./sketch.js";

const [flightY, seaY, ellipsoidY, takeoffX] = [45, 265, 305, 60];
const groundAt = (x) => 225 - 105 * bump(x, 330, 230);
const canvas = landscape(330, groundAt);
const level = (y, color, toX = WIDTH) => canvas.stroke([pathOf([0, y], [toX, y])], color, DASHED);
const measure = (name, x, baseY, color) => {
  const head = pathOf([x - 5, flightY + 10], [x, flightY + 1], [x + 5, flightY + 10]);
  canvas.stroke([pathOf([x, baseY], [x, flightY + 1]), head], color, { width: 2 });
  write(canvas, name, [x + 9, 85], color, "left");
};
level(flightY, INK);
level(groundAt(takeoffX), INK, 160);
level(seaY, BLUE);
level(ellipsoidY, RED);
measure("takeoff", 140, groundAt(takeoffX), INK);
measure("ground", 330, groundAt(330), INK);
measure("sea", 520, seaY, BLUE);
measure("ellipsoid", 640, ellipsoidY, RED);
dot(canvas, [330, flightY - 3], INK);
dot(canvas, [takeoffX, groundAt(takeoffX)], INK);
write(canvas, "Aircraft", [330, flightY - 22], INK);
write(canvas, "Take-off", [takeoffX, groundAt(takeoffX) - 18], INK);
write(canvas, "Mean sea level", [12, seaY - 12], BLUE, "left");
write(canvas, "WGS 84 ellipsoid, which may be above or below sea level", [12, ellipsoidY - 12], RED, "left");

Deno.writeFileSync(Deno.args[0], canvas.toPNG());
