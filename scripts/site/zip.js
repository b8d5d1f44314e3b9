// Packs a built site into one file, to unpack on any static host. Usage: zip.js FOLDER ZIP

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { zipSync } from "fflate";

import { filesIn } from "./files.js";

const [folder, zip] = process.argv.slice(2);
const files = Object.fromEntries(filesIn(folder).map((path) => [path, readFileSync(join(folder, path))]));
writeFileSync(zip, zipSync(files));
