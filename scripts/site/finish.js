// Trunk's post-build hook. There is one, because Trunk runs the hooks of a stage all at once.

import { writeHelp } from "./help.js";
import { minify } from "./minify.js";
import { packApp } from "./pack.js";
import { seal } from "./seal.js";
import { splitApp } from "./split.js";

const { TRUNK_STAGING_DIR: site, TRUNK_PROFILE: profile } = process.env;
if (!site || !profile) throw new Error("This script is run by Trunk: use scripts/build.");

splitApp(site, profile);
minify(site);
if (profile === "release") packApp(site);
writeHelp(site);
// Last: the service worker refuses a file that has changed since.
seal(site);
