import { FLIGHT } from "./flight/flight.js";
import { HEIGHTS } from "./heights.js";
import { HORIZON } from "./horizon/horizon.js";
import { LINK } from "./link.js";
import { NETWORK } from "./network/network.js";
import { PROFILE } from "./profile.js";
import { RADIO } from "./radio.js";
import { SUN } from "./sun/sun.js";
import { VIEWSHED } from "./viewshed.js";

/** The tools, in the order of their buttons. The page opens with the first. */
export const TOOLS = [HEIGHTS, PROFILE, VIEWSHED, RADIO, LINK, NETWORK, FLIGHT, HORIZON, SUN];
