// Lessons as a teacher's file or link has them.

import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";

/** The manual's example, on `sir`: a prediction, a task and an open question. */
export const FLATTENING = /```lesson\n([^]*?)```/.exec(readFileSync(new URL("../../../docs/lessons.md", import.meta.url), "utf8"))[1];
export const ANSWERS = "1\nAluna <b>1</b>\n0 choice 0\n1 scene gamma=0.5\n2 text Too few are left.";

export const pack = (text) => `1${deflateSync(text).toString("base64url")}`;

export const lessonAddress = (model, text, answers) => `${model}?.plan=${pack(text)}${answers ? `&.sheet=${pack(answers)}` : ""}`;
